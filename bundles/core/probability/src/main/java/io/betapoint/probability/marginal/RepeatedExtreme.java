package io.betapoint.probability.marginal;

import io.betapoint.api.Interval;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.PointMass;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.probability.family.FiniteDistribution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The largest of n independent values, F^n, or the smallest, 1 - (1 - F)^n, for any n &gt; 0.
 *
 * <p>For the largest, the parent's standard value z solves ln Phi(z) = ln Phi(u) / n. This is done on ln(-ln Phi),
 * which keeps its precision in both tails, and needs nothing of the family.
 *
 * @param side +1 for the largest and -1 for the smallest
 */
record RepeatedExtreme(Distribution parent, double count, int side) implements Distribution {
    /** Below this logarithm of a tail q, -ln(1 - q) equals q to the rounding of a double. */
    private static final double LOG_SMALL_TAIL = -37;

    @Override
    public double fromStandard(double u) {
        return parent.fromStandard(parentScore(u));
    }

    private double parentScore(double u) {
        return side * power(side * u, -Math.log(count));
    }

    @Override
    public double toStandard(double x) {
        return side * power(side * parent.toStandard(x), Math.log(count));
    }

    @Override
    public boolean isDiscrete() {
        return parent.isDiscrete();
    }

    @Override
    public List<PointMass> masses() {
        List<PointMass> before = parent.masses();
        double[] upTo = Arrays.stream(FiniteDistribution.thresholds(before))
                .map(z -> side * power(side * z, Math.log(count)))
                .toArray();
        return IntStream.range(0, upTo.length)
                .mapToObj(k -> new PointMass(
                        before.get(k).value(),
                        StandardNormal.between(k == 0 ? Double.NEGATIVE_INFINITY : upTo[k - 1], upTo[k])))
                .filter(mass -> mass.probability() > 0)
                .toList();
    }

    /** Returns Phi^-1(Phi(v)^p), given ln p. */
    private static double power(double v, double logExponent) {
        if (Double.isInfinite(v)) {
            return v;
        }
        double logT = logExponent + logOfMinusLogCdf(v);
        if (logT < LOG_SMALL_TAIL) {
            return -StandardNormal.quantileOfLog(logT);
        }
        double t = Math.exp(logT);
        return t < Math.log(2) ? -StandardNormal.quantile(-Math.expm1(-t)) : StandardNormal.quantileOfLog(-t);
    }

    private static double logOfMinusLogCdf(double v) {
        if (v <= 0) {
            return Math.log(-StandardNormal.logCdf(v));
        }
        double logTail = StandardNormal.logCdf(-v);
        return logTail < LOG_SMALL_TAIL ? logTail : Math.log(-Math.log1p(-StandardNormal.cdf(-v)));
    }

    /** Differentiating gives dz/du = h(u) / (n h(z)), with h = phi / Phi. */
    @Override
    public double derivative(double u) {
        double z = parentScore(u);
        double slope = parent.derivative(z) * Math.exp(logHazard(side * u) - logHazard(side * z)) / count;
        return Double.isNaN(slope) ? 0 : slope;
    }

    /** Returns ln h up to a constant. */
    private static double logHazard(double v) {
        return -v * v / 2 - StandardNormal.logCdf(v);
    }

    @Override
    public double mean() {
        return NormalQuadrature.mean(this);
    }

    @Override
    public double std() {
        return NormalQuadrature.std(this);
    }

    @Override
    public Map<String, Double> parameters() {
        return parent.parameters();
    }

    @Override
    public Optional<Interval> observedRange() {
        return parent.observedRange();
    }
}

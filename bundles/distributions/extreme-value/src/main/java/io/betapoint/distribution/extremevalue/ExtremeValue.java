package io.betapoint.distribution.extremevalue;

import io.betapoint.api.distribution.Distribution;
import io.betapoint.numerics.StandardNormal;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * A map of the unit exponential variable t, which is -ln F for maxima and -ln(1 - F) for minima. Both tails of t are
 * known in closed form, so both of x are.
 */
abstract class ExtremeValue implements Distribution {
    static final double EULER = 0.5772156649015329;

    /** +1 where x rises with t (minima), -1 where it falls (maxima). */
    private final int sense;

    ExtremeValue(int sense) {
        this.sense = sense;
    }

    abstract double fromExponential(double t);

    /** 0 or infinity outside the support. */
    abstract double toExponential(double x);

    /** |dx / d ln t|. */
    abstract double slope(double t);

    @Override
    public final double fromStandard(double u) {
        return fromExponential(exponential(sense * u));
    }

    @Override
    public final double toStandard(double x) {
        double t = toExponential(x);
        return sense * StandardNormal.fromTails(-Math.expm1(-t), Math.exp(-t));
    }

    @Override
    public final double derivative(double u) {
        if (Math.abs(u) > StandardNormal.REACH) {
            return 0;
        }
        double t = exponential(sense * u);
        return slope(t) / (t * StandardNormal.mills(sense * u));
    }

    /** -ln Phi(-v). */
    private static double exponential(double v) {
        double tail = StandardNormal.cdf(-Math.min(Math.abs(v), StandardNormal.REACH));
        return v > 0 ? -Math.log(tail) : -Math.log1p(-tail);
    }

    /** ln E[t^p] = ln Gamma(1 + p), infinite where that moment does not exist. */
    static double logMoment(double p) {
        if (Math.abs(p) < 1e-3) {
            // 1 + p would lose p's digits.
            return p * (-EULER + p * (Zeta.OF_2 / 2 - p * (Zeta.OF_3 / 3 - p * (Zeta.OF_4 / 4 - p * Zeta.OF_5 / 5))));
        }
        return p > -1 ? LogGamma.value(1 + p) : Double.POSITIVE_INFINITY;
    }

    /** The coefficient of variation of t^p. */
    static double cov(double p) {
        if (Math.abs(p) < 5e-4) {
            // The terms of first order cancel.
            double logRatio = Zeta.OF_2 - p * (2 * Zeta.OF_3 - p * (3.5 * Zeta.OF_4 - p * 6 * Zeta.OF_5));
            return Math.sqrt(Math.expm1(p * p * logRatio));
        }
        return p > -0.5 ? Math.sqrt(Math.expm1(logMoment(2 * p) - 2 * logMoment(p))) : Double.POSITIVE_INFINITY;
    }

    private static final class Zeta {
        static final double OF_2 = 1.6449340668482264;
        static final double OF_3 = 1.2020569031595942;
        static final double OF_4 = 1.0823232337111381;
        static final double OF_5 = 1.03692775514337;
    }
}

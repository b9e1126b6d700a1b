package io.betapoint.distribution.extremevalue;

import io.betapoint.api.Interval;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.ExponentiatedDistribution;
import io.betapoint.probability.family.MeasuredValues;
import io.betapoint.probability.family.MixtureDistribution;
import io.betapoint.probability.family.PosteriorQuadrature;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Trigamma;

/**
 * The predictive distribution of Gumbel values under the prior 1 / scale. The logarithms of Weibull, Frechet,
 * exponential and Rayleigh values are Gumbel values, so it serves those families too.
 *
 * <p>The location integrates out. For minima, given the scale b and with T = sum exp(y_i / b), P(Y &gt; y) = (1 +
 * exp(y / b) / T)^-n. What remains is an integral over ln b, whose posterior is proportional to b^(1 - n) exp(sum y_i /
 * b) / T^n. Maxima are the mirror image.
 */
final class GumbelPredictive {
    /**
     * The spacing in ln b is this over sqrt(n). The posterior's standard deviation is about 0.8 over sqrt(n), and the
     * short tail of Y draws on a range of b that is up to three times narrower.
     */
    private static final double RELATIVE_SPACING = 0.15;

    private GumbelPredictive() {}

    /** For the Gumbel distribution of maxima (orientation +1) or minima (-1), whose scale may be known. */
    static Optional<Distribution> ofValues(Parameters given, int orientation) {
        if (!MeasuredValues.hasAtMost(given, "scale")) {
            return Optional.empty();
        }
        OptionalDouble scale = given.has("scale") ? OptionalDouble.of(given.positive("scale")) : OptionalDouble.empty();
        return Optional.of(of(MeasuredValues.of(given), orientation, scale));
    }

    /** For the Frechet (orientation +1) or the Weibull (-1) distribution, whose shape may be known. */
    static Optional<Distribution> ofLogarithms(Parameters given, int orientation) {
        if (!MeasuredValues.hasAtMost(given, "location", "shape")) {
            return Optional.empty();
        }
        return Optional.of(exponentiated(
                given,
                orientation,
                given.has("shape") ? OptionalDouble.of(1 / given.positive("shape")) : OptionalDouble.empty()));
    }

    /** For the Weibull distribution of a fixed shape, which is 1 for the exponential and 2 for Rayleigh's. */
    static Optional<Distribution> ofWeibullShape(Parameters given, double shape) {
        return MeasuredValues.hasAtMost(given, "location")
                ? Optional.of(exponentiated(given, -1, OptionalDouble.of(1 / shape)))
                : Optional.empty();
    }

    private static Distribution exponentiated(Parameters given, int orientation, OptionalDouble scale) {
        return new ExponentiatedDistribution(
                of(MeasuredValues.logarithms(given), orientation, scale),
                given.number("location", 0),
                scale.isPresent());
    }

    private static Distribution of(MeasuredValues data, int orientation, OptionalDouble scale) {
        int n = data.count();
        double[] minima =
                data.stream().map(y -> -orientation * (y - data.mean())).toArray();
        // The posterior of the scale falls as b^-n, so with three values Y has no variance.
        boolean hasVariance = scale.isPresent() || n > 3;
        DoubleFunction<MixtureDistribution.Component> given = b -> new GivenScale(
                data.mean() - orientation * b * logSumOfExponentials(minima, b), -orientation * b, n, hasVariance);
        double spread = scale.orElse(data.std());
        return new MixtureDistribution(
                scale.isPresent()
                        ? List.of(new MixtureDistribution.Weighted(1, given.apply(scale.getAsDouble())))
                        : PosteriorQuadrature.nodes(
                                s -> (1 - n) * s - n * logSumOfExponentials(minima, spread * Math.exp(s)),
                                0,
                                RELATIVE_SPACING / Math.sqrt(n),
                                s -> given.apply(spread * Math.exp(s))),
                u -> new Interval(data.mean() + (u - 1) * spread, data.mean() + (u + 1) * spread),
                Map.of());
    }

    /** Returns ln T without overflow. */
    private static double logSumOfExponentials(double[] values, double scale) {
        double largest = Arrays.stream(values).max().orElseThrow();
        return largest / scale
                + Math.log(Arrays.stream(values)
                        .map(y -> Math.exp((y - largest) / scale))
                        .sum());
    }

    /** The distribution of origin + slope V, where P(V &gt; v) = (1 + exp(v))^-n. */
    private record GivenScale(double origin, double slope, int n, boolean hasVariance)
            implements MixtureDistribution.Component {
        @Override
        public double below(double y) {
            return tail(y, slope < 0);
        }

        @Override
        public double above(double y) {
            return tail(y, slope > 0);
        }

        private double tail(double y, boolean aboveV) {
            double logAbove = -n * Math.log1p(Math.exp((y - origin) / slope));
            return aboveV ? Math.exp(logAbove) : -Math.expm1(logAbove);
        }

        @Override
        public double density(double y) {
            return n * tail(y, true) / (1 + Math.exp((origin - y) / slope)) / Math.abs(slope);
        }

        @Override
        public double mean() {
            return origin - slope * (ExtremeValueDistribution.EULER_GAMMA + Digamma.value(n));
        }

        @Override
        public double std() {
            return hasVariance
                    ? Math.abs(slope) * Math.sqrt(Math.PI * Math.PI / 6 + Trigamma.value(n))
                    : Double.POSITIVE_INFINITY;
        }
    }
}

package io.betapoint.distribution.bounded;

import io.betapoint.api.Interval;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.SimpleFamily;
import java.util.Map;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.osgi.service.component.annotations.Component;

/**
 * The beta distribution on [lower, upper], for alpha &gt; 0 and beta &gt; 0. With z = (x - lower) / (upper - lower),
 * the density of z is z^(alpha - 1) (1 - z)^(beta - 1) / B(alpha, beta).
 *
 * <p>Given the moments, alpha + beta = (mean - lower) (upper - mean) / std^2 - 1, and alpha / beta = (mean - lower) /
 * (upper - mean).
 */
@Component(service = DistributionFamily.class, property = Service.NAME + "=beta")
public final class BetaFamily extends SimpleFamily {

    /** The leading term of the series for the quantile is used where the next one is below the rounding of a double. */
    private static final double SERIES_TOLERANCE = 1e-16;

    public BetaFamily() {
        super(
                "Beta, on 0 to 1 unless bounds are given",
                ParameterSet.of("alpha", "beta").withOptional("lower", "upper"),
                ParameterSet.MOMENTS.withOptional("lower", "upper"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        Interval range = BoundedDistribution.range(parameters);
        if (parameters.has("alpha")) {
            return of(range, parameters.positive("alpha"), parameters.positive("beta"));
        }
        double toLower = parameters.number("mean") - range.lower();
        double toUpper = range.upper() - parameters.number("mean");
        if (!(toLower > 0 && toUpper > 0)) {
            throw parameters.error("mean", "mean must lie between " + range.lower() + " and " + range.upper());
        }
        double sum = toLower * toUpper / Math.pow(parameters.positive("std"), 2) - 1;
        if (!(sum > 0)) {
            throw parameters.error("std", "std must be below " + Math.sqrt(toLower * toUpper) + " for this mean");
        }
        return of(range, sum * toLower / (toLower + toUpper), sum * toUpper / (toLower + toUpper));
    }

    private static Distribution of(Interval range, double alpha, double beta) {
        return new BoundedDistribution(
                range,
                new UnitBeta(BetaDistribution.of(alpha, beta)),
                new UnitBeta(BetaDistribution.of(beta, alpha)),
                Map.of("alpha", alpha, "beta", beta));
    }

    private record UnitBeta(BetaDistribution unit) implements BoundedDistribution.FromBound {
        @Override
        public double density(double distance) {
            return unit.density(distance);
        }

        @Override
        public double cdf(double distance) {
            return unit.cumulativeProbability(distance);
        }

        @Override
        public double quantile(double p) {
            // Near zero, invert the leading term I(x) = x^a / (a B(a, b)). The library's root search could need a
            // thousand bisections there.
            double a = unit.getAlpha();
            double leading = Math.exp((Math.log(p * a) + LogBeta.value(a, unit.getBeta())) / a);
            return leading * (1 + unit.getBeta()) < SERIES_TOLERANCE ? leading : unit.inverseCumulativeProbability(p);
        }

        @Override
        public double inverseSurvival(double q) {
            return unit.inverseSurvivalProbability(q);
        }

        @Override
        public double mean() {
            return unit.getMean();
        }

        @Override
        public double std() {
            return Math.sqrt(unit.getVariance());
        }
    }
}

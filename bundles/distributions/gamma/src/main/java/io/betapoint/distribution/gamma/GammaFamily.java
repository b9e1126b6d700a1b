package io.betapoint.distribution.gamma;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.probability.family.MeasuredValues;
import io.betapoint.probability.family.SimpleFamily;
import io.betapoint.probability.family.TailDistribution;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.osgi.service.component.annotations.Component;

/**
 * The gamma distribution of y = x - location, f(y) = y^(shape - 1) exp(-y / scale) / (Gamma(shape) scale^shape) for y
 * &gt; 0, with shape &gt; 0 and scale &gt; 0. Given the moments of y, shape = (mean / std)^2 and scale = mean / shape.
 */
@Component(service = DistributionFamily.class, property = Service.NAME + "=gamma")
public final class GammaFamily extends SimpleFamily {
    /**
     * The incomplete gamma function gets slower as the shape grows. At this shape the skewness is 2e-5, so a normal
     * variable serves as well.
     */
    private static final double MAX_SHAPE = 1e10;

    /**
     * Each step triples the correct digits, so a start that needs more steps is a poor one, and is left to the library.
     */
    private static final int MAX_HALLEY_STEPS = 4;

    /**
     * The relative error of the tail before the last step. That step cubes it, which takes it below the rounding of a
     * double.
     */
    private static final double HALLEY_TOLERANCE = 1e-6;

    /** Below this x, the series of P(x) equals its leading term to the rounding of a double. */
    private static final double SERIES_TOLERANCE = 1e-16;

    public GammaFamily() {
        super(
                "Gamma",
                ParameterSet.MOMENTS.withOptional("location"),
                ParameterSet.of("shape", "scale").withOptional("location"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        boolean moments = parameters.has("mean");
        double location = parameters.number("location", 0);
        double excess = moments
                ? parameters.above("mean", location, parameters.has("location") ? "location" : "0") - location
                : Double.NaN;
        double shape = moments ? Math.pow(excess / parameters.positive("std"), 2) : parameters.positive("shape");
        if (!(shape > 0 && shape <= MAX_SHAPE)) {
            throw parameters.error(
                    moments ? "std" : "shape", "a shape of " + shape + " is out of reach; above 1e10, use normal");
        }
        return new Gamma(shape, moments ? excess / shape : parameters.positive("scale"), location);
    }

    @Override
    public Optional<Distribution> predictive(Parameters parameters) {
        return MeasuredValues.hasAtMost(parameters, "location")
                ? Optional.of(GammaPredictive.of(parameters))
                : Optional.empty();
    }

    private static final class Gamma extends TailDistribution {
        private final GammaDistribution unit;
        private final double scale;
        private final double location;

        Gamma(double shape, double scale, double location) {
            this.unit = GammaDistribution.of(shape, 1);
            this.scale = scale;
            this.location = location;
        }

        @Override
        protected double density(double x) {
            return unit.density((x - location) / scale) / scale;
        }

        @Override
        protected double below(double x) {
            return x == Double.POSITIVE_INFINITY ? 1 : unit.cumulativeProbability((x - location) / scale);
        }

        @Override
        protected double above(double x) {
            return x == Double.POSITIVE_INFINITY ? 0 : unit.survivalProbability((x - location) / scale);
        }

        @Override
        protected double lowerQuantile(double p) {
            // Near zero, invert the leading term P(x) = x^a / Gamma(a + 1). The library's root search could need a
            // thousand bisections there.
            double shape = unit.getShape();
            double leading = Math.exp((Math.log(p) + LogGamma.value(shape + 1)) / shape);
            return location
                    + scale
                            * (leading < SERIES_TOLERANCE
                                    ? leading
                                    : quantileByHalley(p, -1).orElseGet(() -> unit.inverseCumulativeProbability(p)));
        }

        @Override
        protected double upperQuantile(double q) {
            return location + scale * quantileByHalley(q, 1).orElseGet(() -> unit.inverseSurvivalProbability(q));
        }

        /**
         * Returns the x with this probability in its lower (side -1) or upper (side +1) tail, or nothing if Halley's
         * method does not converge. It starts from x = a (1 - 1/(9a) + u / (3 sqrt(a)))^3 for the shape a, after Wilson
         * and Hilferty (1931), and evaluates the tail two or three times where the library's root search needs over
         * ten.
         */
        private OptionalDouble quantileByHalley(double tail, int side) {
            double shape = unit.getShape();
            double root = 1 - 1 / (9 * shape) - side * StandardNormal.quantile(tail) / (3 * Math.sqrt(shape));
            double x = shape * root * root * root;
            for (int k = 0; k < MAX_HALLEY_STEPS && x > 0 && Double.isFinite(x); k++) {
                double excess = side < 0 ? unit.cumulativeProbability(x) - tail : tail - unit.survivalProbability(x);
                double newton = excess / unit.density(x);
                x -= newton / (1 - newton * ((shape - 1) / x - 1) / 2);
                // Tighten the tolerance for a shape below 1, where a relative error in the tail gives one 1/shape times
                // as large in x.
                if (Math.abs(excess) < HALLEY_TOLERANCE * Math.min(1, shape) * tail) {
                    return OptionalDouble.of(x);
                }
            }
            return OptionalDouble.empty();
        }

        @Override
        public double mean() {
            return location + unit.getShape() * scale;
        }

        @Override
        public double std() {
            return Math.sqrt(unit.getShape()) * scale;
        }

        @Override
        public Map<String, Double> parameters() {
            return location == 0
                    ? Map.of("shape", unit.getShape(), "scale", scale)
                    : Map.of("shape", unit.getShape(), "scale", scale, "location", location);
        }
    }
}

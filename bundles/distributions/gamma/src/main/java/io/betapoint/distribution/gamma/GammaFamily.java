package io.betapoint.distribution.gamma;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.probability.family.SimpleFamily;
import io.betapoint.probability.family.TailDistribution;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.osgi.service.component.annotations.Component;

/** A density in proportion to x^(shape - 1) exp(-x / scale). */
@Component(service = DistributionFamily.class, property = Service.NAME + "=gamma")
public final class GammaFamily extends SimpleFamily {
    private static final double LARGEST_SHAPE = 1e10;
    private static final int HALLEY_STEPS = 4;

    public GammaFamily() {
        super("Gamma", ParameterSet.MOMENTS, ParameterSet.of("shape", "scale"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        boolean moments = parameters.has("mean");
        double shape = moments
                ? Math.pow(parameters.positive("mean") / parameters.positive("std"), 2)
                : parameters.positive("shape");
        if (!(shape > 0 && shape <= LARGEST_SHAPE)) {
            throw parameters.error(
                    moments ? "std" : "shape", "a shape of " + shape + " is out of reach; above 1e10, use normal");
        }
        return new Gamma(shape, moments ? parameters.number("mean") / shape : parameters.positive("scale"));
    }

    private static final class Gamma extends TailDistribution {
        private final GammaDistribution unit;
        private final double scale;

        Gamma(double shape, double scale) {
            this.unit = GammaDistribution.of(shape, 1);
            this.scale = scale;
        }

        @Override
        protected double density(double x) {
            return unit.density(x / scale) / scale;
        }

        @Override
        protected double below(double x) {
            return x == Double.POSITIVE_INFINITY ? 1 : unit.cumulativeProbability(x / scale);
        }

        @Override
        protected double above(double x) {
            return x == Double.POSITIVE_INFINITY ? 0 : unit.survivalProbability(x / scale);
        }

        @Override
        protected double lowerQuantile(double p) {
            // P(x) = x^a / Gamma(a + 1) near zero, where the library's bracketing would take a thousand halvings.
            double shape = unit.getShape();
            double leading = Math.exp((Math.log(p) + LogGamma.value(shape + 1)) / shape);
            return scale
                    * (leading < 1e-16 ? leading : halley(p, -1).orElseGet(() -> unit.inverseCumulativeProbability(p)));
        }

        @Override
        protected double upperQuantile(double q) {
            return scale * halley(q, 1).orElseGet(() -> unit.inverseSurvivalProbability(q));
        }

        /**
         * The x with this tail on this side, by Halley's steps from Wilson and Hilferty's cube. It takes two or three
         * values of the tail where the library's bracketing takes over ten. Empty where the cube is too far off.
         */
        private OptionalDouble halley(double tail, int side) {
            double shape = unit.getShape();
            double root = 1 - 1 / (9 * shape) - side * StandardNormal.quantile(tail) / (3 * Math.sqrt(shape));
            double x = shape * root * root * root;
            for (int k = 0; k < HALLEY_STEPS && x > 0 && Double.isFinite(x); k++) {
                double excess = side < 0 ? unit.cumulativeProbability(x) - tail : tail - unit.survivalProbability(x);
                double newton = excess / unit.density(x);
                x -= newton / (1 - newton * ((shape - 1) / x - 1) / 2);
                // The error is cubed, so this step has reached the last digit. A small shape stretches errors in x.
                if (Math.abs(excess) < 1e-6 * Math.min(1, shape) * tail) {
                    return OptionalDouble.of(x);
                }
            }
            return OptionalDouble.empty();
        }

        @Override
        public double mean() {
            return unit.getShape() * scale;
        }

        @Override
        public double std() {
            return Math.sqrt(unit.getShape()) * scale;
        }

        @Override
        public Map<String, Double> parameters() {
            return Map.of("shape", unit.getShape(), "scale", scale);
        }
    }
}

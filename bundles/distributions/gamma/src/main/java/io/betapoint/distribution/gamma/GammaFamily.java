package io.betapoint.distribution.gamma;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.numerics.SimpleFamily;
import io.betapoint.numerics.TailDistribution;
import java.util.Map;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.osgi.service.component.annotations.Component;

/** A density in proportion to x^(shape - 1) exp(-x / scale). */
@Component(service = DistributionFamily.class, property = Service.NAME + "=gamma")
public final class GammaFamily extends SimpleFamily {
    private static final double LARGEST_SHAPE = 1e10;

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
            return scale * (leading < 1e-16 ? leading : unit.inverseCumulativeProbability(p));
        }

        @Override
        protected double upperQuantile(double q) {
            return scale * unit.inverseSurvivalProbability(q);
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

package io.betapoint.distribution.heavytailed;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.SimpleFamily;
import io.betapoint.probability.family.SymmetricDistribution;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/**
 * The logistic distribution, F(x) = 1 / (1 + exp(-(x - location) / scale)) for all real x, with scale &gt; 0. Its mean
 * is the location, and its std is pi scale / sqrt(3).
 */
@Component(service = DistributionFamily.class, property = Service.NAME + "=logistic")
public final class LogisticFamily extends SimpleFamily {
    private static final double UNIT_STD = Math.PI / Math.sqrt(3);

    public LogisticFamily() {
        super("Logistic", ParameterSet.of("location", "scale"), ParameterSet.MOMENTS);
    }

    @Override
    public Distribution create(Parameters parameters) {
        return parameters.has("mean")
                ? new Logistic(parameters.number("mean"), parameters.positive("std") / UNIT_STD)
                : new Logistic(parameters.number("location"), parameters.positive("scale"));
    }

    private static final class Logistic extends SymmetricDistribution {
        Logistic(double location, double scale) {
            super(location, scale);
        }

        @Override
        protected double unitDensity(double z) {
            return unitSurvival(z) * unitSurvival(-z);
        }

        @Override
        protected double unitSurvival(double z) {
            return 1 / (1 + Math.exp(z));
        }

        @Override
        protected double unitInverseSurvival(double q) {
            return Math.log1p((1 - 2 * q) / q);
        }

        @Override
        public double mean() {
            return location;
        }

        @Override
        public double std() {
            return scale * UNIT_STD;
        }

        @Override
        public Map<String, Double> parameters() {
            return Map.of("location", location, "scale", scale);
        }
    }
}

package io.betapoint.distribution.normal;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.MeasuredValues;
import io.betapoint.probability.family.SimpleFamily;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** The normal distribution, F(x) = Phi((x - mean) / std) for all real x, with std &gt; 0. */
@Component(service = DistributionFamily.class, property = Service.NAME + "=normal")
public final class NormalFamily extends SimpleFamily {
    public NormalFamily() {
        super("Normal (Gaussian)", ParameterSet.MOMENTS);
    }

    @Override
    public Distribution create(Parameters parameters) {
        return new Normal(parameters.number("mean"), parameters.positive("std"));
    }

    @Override
    public Optional<Distribution> predictive(Parameters parameters) {
        if (!MeasuredValues.hasAtMost(parameters, "std")) {
            return Optional.empty();
        }
        MeasuredValues data = MeasuredValues.of(parameters);
        return Optional.of(
                parameters.has("std")
                        ? new Normal(data.mean(), parameters.positive("std") * data.predictiveWidening())
                        : data.normalPredictive());
    }

    private record Normal(double mean, double std) implements Distribution {
        @Override
        public double fromStandard(double u) {
            return mean + std * u;
        }

        @Override
        public boolean isNormal() {
            return true;
        }

        @Override
        public double toStandard(double x) {
            return (x - mean) / std;
        }

        @Override
        public double derivative(double u) {
            return std;
        }

        @Override
        public Map<String, Double> parameters() {
            return Map.of();
        }
    }
}

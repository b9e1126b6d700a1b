package io.betapoint.distribution.extremevalue;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.SimpleFamily;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/**
 * The Rayleigh distribution, F(x) = 1 - exp(-((x - location) / scale)^2 / 2) for x &ge; location, with scale &gt; 0.
 */
@Component(service = DistributionFamily.class, property = Service.NAME + "=rayleigh")
public final class RayleighFamily extends SimpleFamily {
    public RayleighFamily() {
        super("Rayleigh", ParameterSet.of("scale").withOptional("location"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        double location = parameters.number("location", 0);
        double scale = parameters.positive("scale");
        return new WeibullFrechetDistribution(
                location, scale * Math.sqrt(2), 0.5, Map.of("scale", scale, "location", location));
    }

    @Override
    public Optional<Distribution> predictive(Parameters parameters) {
        return GumbelPredictive.ofWeibullShape(parameters, 2);
    }
}

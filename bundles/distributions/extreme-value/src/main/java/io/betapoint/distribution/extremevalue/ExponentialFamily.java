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
 * The exponential distribution, F(x) = 1 - exp(-rate (x - location)) for x &ge; location, with rate = 1 / scale &gt; 0.
 */
@Component(service = DistributionFamily.class, property = Service.NAME + "=exponential")
public final class ExponentialFamily extends SimpleFamily {
    public ExponentialFamily() {
        super(
                "Exponential",
                ParameterSet.of("rate").withOptional("location"),
                ParameterSet.of("scale").withOptional("location"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        double location = parameters.number("location", 0);
        double scale = parameters.has("scale") ? parameters.positive("scale") : 1 / parameters.positive("rate");
        return new WeibullFrechetDistribution(
                location, scale, 1, Map.of("rate", 1 / scale, "scale", scale, "location", location));
    }

    @Override
    public Optional<Distribution> predictive(Parameters parameters) {
        return GumbelPredictive.ofWeibullShape(parameters, 1);
    }
}

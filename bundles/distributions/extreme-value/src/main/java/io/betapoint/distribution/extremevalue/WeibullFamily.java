package io.betapoint.distribution.extremevalue;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.SimpleFamily;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/**
 * The Weibull distribution, F(x) = 1 - exp(-((x - location) / scale)^shape) for x &ge; location, with scale &gt; 0 and
 * shape &gt; 0.
 */
@Component(service = DistributionFamily.class, property = Service.NAME + "=weibull")
public final class WeibullFamily extends SimpleFamily {
    public WeibullFamily() {
        super(
                "Weibull for minima (extreme value type III)",
                ParameterSet.MOMENTS.withOptional("location"),
                ParameterSet.of("shape", "scale").withOptional("location"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        return WeibullFrechetDistribution.of(parameters, 1);
    }

    @Override
    public Optional<Distribution> predictive(Parameters parameters) {
        return GumbelPredictive.ofLogarithms(parameters, -1);
    }
}

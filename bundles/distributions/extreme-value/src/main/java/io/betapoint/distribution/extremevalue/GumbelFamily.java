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
 * The Gumbel distribution for maxima, F(x) = exp(-exp(-(x - location) / scale)) for all real x, with scale &gt; 0. Its
 * mean is location + gamma scale, with Euler's constant gamma, and its std is pi scale / sqrt(6).
 */
@Component(service = DistributionFamily.class, property = Service.NAME + "=gumbel")
public final class GumbelFamily extends SimpleFamily {
    public GumbelFamily() {
        super("Gumbel for maxima (extreme value type I)", ParameterSet.MOMENTS, ParameterSet.of("location", "scale"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        return GevDistribution.gumbel(parameters, 1);
    }

    @Override
    public Optional<Distribution> predictive(Parameters parameters) {
        return GumbelPredictive.ofValues(parameters, 1);
    }
}

package io.betapoint.distribution.extremevalue;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.SimpleFamily;
import org.osgi.service.component.annotations.Component;

/** F(x) = exp(-exp(-(x - location) / scale)). */
@Component(service = DistributionFamily.class, property = Service.NAME + "=gumbel")
public final class GumbelFamily extends SimpleFamily {
    public GumbelFamily() {
        super("Gumbel for maxima (extreme value type I)", ParameterSet.MOMENTS, ParameterSet.of("location", "scale"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        return Gev.gumbel(parameters, 1);
    }
}

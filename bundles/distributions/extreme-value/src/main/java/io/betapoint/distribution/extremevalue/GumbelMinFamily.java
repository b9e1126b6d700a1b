package io.betapoint.distribution.extremevalue;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.SimpleFamily;
import org.osgi.service.component.annotations.Component;

/** F(x) = 1 - exp(-exp((x - location) / scale)). */
@Component(service = DistributionFamily.class, property = Service.NAME + "=gumbel_min")
public final class GumbelMinFamily extends SimpleFamily {
    public GumbelMinFamily() {
        super("Gumbel for minima", ParameterSet.MOMENTS, ParameterSet.of("location", "scale"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        return Gev.gumbel(parameters, -1);
    }
}

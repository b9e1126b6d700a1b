package io.betapoint.distribution.extremevalue;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.SimpleFamily;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/**
 * The generalized extreme value distribution, F(x) = exp(-(1 + shape z)^(-1 / shape)) with z = (x - location) / scale,
 * for scale &gt; 0 and 1 + shape z &gt; 0. A positive shape gives a heavy upper tail, a negative one an upper bound,
 * and 0 the Gumbel distribution.
 */
@Component(service = DistributionFamily.class, property = Service.NAME + "=gev")
public final class GevFamily extends SimpleFamily {
    public GevFamily() {
        super(
                "Generalized extreme value; a positive shape is the heavy tail",
                ParameterSet.of("location", "scale", "shape"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        double location = parameters.number("location");
        double scale = parameters.positive("scale");
        double shape = parameters.number("shape");
        return new GevDistribution(
                location, scale, shape, 1, Map.of("location", location, "scale", scale, "shape", shape));
    }
}

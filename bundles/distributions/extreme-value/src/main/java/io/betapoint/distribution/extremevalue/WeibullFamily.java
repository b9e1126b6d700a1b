package io.betapoint.distribution.extremevalue;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.SimpleFamily;
import org.osgi.service.component.annotations.Component;

/** F(x) = 1 - exp(-((x - location) / scale)^shape). */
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
        return PowerLaw.of(parameters, 1);
    }
}

package io.betapoint.distribution.extremevalue;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.SimpleFamily;
import org.osgi.service.component.annotations.Component;

/** F(x) = exp(-((x - location) / scale)^-shape). */
@Component(service = DistributionFamily.class, property = Service.NAME + "=frechet")
public final class FrechetFamily extends SimpleFamily {
    public FrechetFamily() {
        super(
                "Frechet for maxima (extreme value type II)",
                ParameterSet.MOMENTS.withOptional("location"),
                ParameterSet.of("shape", "scale").withOptional("location"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        return PowerLaw.of(parameters, -1);
    }
}

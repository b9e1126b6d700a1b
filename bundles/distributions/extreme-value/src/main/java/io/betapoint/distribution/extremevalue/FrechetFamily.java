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
 * The Frechet distribution, F(x) = exp(-((x - location) / scale)^-shape) for x &gt; location, with scale &gt; 0 and
 * shape &gt; 0. The mean exists for shape &gt; 1, and the variance for shape &gt; 2.
 */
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
        return WeibullFrechetDistribution.of(parameters, -1);
    }

    @Override
    public Optional<Distribution> predictive(Parameters parameters) {
        return GumbelPredictive.ofLogarithms(parameters, 1);
    }
}

package io.betapoint.distribution.discrete;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.api.distribution.PointMass;
import io.betapoint.probability.family.FiniteDistribution;
import io.betapoint.probability.family.SimpleFamily;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.osgi.service.component.annotations.Component;

/** The number of independent events in a period, P(k) = mean^k exp(-mean) / k!. */
@Component(service = DistributionFamily.class, property = Service.NAME + "=poisson")
public final class PoissonFamily extends SimpleFamily {
    public PoissonFamily() {
        super("Poisson: the number of independent events", ParameterSet.of("mean"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        double mean = CountDistribution.count(parameters, "mean");
        return mean == 0
                ? new FiniteDistribution(List.of(new PointMass(0, 1)), Map.of())
                : new CountDistribution(PoissonDistribution.of(mean), Map.of());
    }
}

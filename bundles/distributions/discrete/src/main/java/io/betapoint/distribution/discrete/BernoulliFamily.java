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
import org.osgi.service.component.annotations.Component;

/** A variable that is 1 with probability p, and otherwise 0. */
@Component(service = DistributionFamily.class, property = Service.NAME + "=bernoulli")
public final class BernoulliFamily extends SimpleFamily {
    public BernoulliFamily() {
        super("Bernoulli: 1 with probability p, and otherwise 0", ParameterSet.of("p"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        double p = probability(parameters);
        return new FiniteDistribution(List.of(new PointMass(0, 1 - p), new PointMass(1, p)), Map.of("p", p));
    }

    static double probability(Parameters parameters) {
        double p = parameters.number("p");
        if (!(p >= 0 && p <= 1)) {
            throw parameters.error("p", "p must lie between 0 and 1, but is " + p);
        }
        return p;
    }
}

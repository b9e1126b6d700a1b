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
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.osgi.service.component.annotations.Component;

/** The number of successes in n trials, P(k) = C(n, k) p^k (1 - p)^(n - k). */
@Component(service = DistributionFamily.class, property = Service.NAME + "=binomial")
public final class BinomialFamily extends SimpleFamily {
    public BinomialFamily() {
        super("Binomial: the successes in n trials", ParameterSet.of("n", "p"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        double n = CountDistribution.count(parameters, "n");
        if (n != Math.rint(n)) {
            throw parameters.error("n", "n must be a whole number, but is " + n);
        }
        double p = BernoulliFamily.probability(parameters);
        Map<String, Double> own = Map.of("n", n, "p", p);
        return n == 0 || p == 0 || p == 1
                ? new FiniteDistribution(List.of(new PointMass(n * p, 1)), own)
                : new CountDistribution(BinomialDistribution.of((int) n, p), own);
    }
}

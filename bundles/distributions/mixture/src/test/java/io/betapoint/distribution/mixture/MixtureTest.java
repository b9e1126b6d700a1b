package io.betapoint.distribution.mixture;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.distribution.extremevalue.GumbelFamily;
import io.betapoint.distribution.normal.NormalFamily;
import io.betapoint.probability.family.SimpleFamily;
import io.betapoint.testkit.distribution.DistributionContract;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MixtureTest extends DistributionContract {
    @Override
    protected Map<String, DistributionFamily> families() {
        return Map.of("mixture", new NormalAndGumbels());
    }

    @Test
    void refusesWeightsThatAreNoProbabilities() {
        assertThatThrownBy(() -> create(new NormalAndGumbels(), "weights=0.9,0.2 locations=1,2 scales=1,1"))
                .hasMessageContaining("add up to 1");
        assertThatThrownBy(() -> create(new NormalAndGumbels(), "weights=1.1,-0.1 locations=1,2 scales=1,1"))
                .hasMessageContaining("component 2 is negative");
    }

    /** States a mixture in lists of numbers, which is all that a line of the reference can hold. */
    private static final class NormalAndGumbels extends SimpleFamily {
        NormalAndGumbels() {
            super("", ParameterSet.of("weights", "locations", "scales"));
        }

        @Override
        public Distribution create(Parameters given) {
            double[] a = given.list("locations");
            double[] b = given.list("scales");
            List<Distribution> components = IntStream.range(0, a.length)
                    .mapToObj(k -> k == 0
                            ? DistributionContract.create(new NormalFamily(), "mean=" + a[k] + " std=" + b[k])
                            : DistributionContract.create(new GumbelFamily(), "location=" + a[k] + " scale=" + b[k]))
                    .toList();
            return new MixtureFamily()
                    .create(new Parameters(Map.of("components", given.list("weights")), given::error)
                            .withDistributions("components", components));
        }
    }
}

package io.betapoint.distribution.pareto;

import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.testkit.distribution.DistributionContract;
import java.util.Map;

class ParetoTest extends DistributionContract {
    @Override
    protected Map<String, DistributionFamily> families() {
        return Map.of("pareto", new ParetoFamily());
    }
}

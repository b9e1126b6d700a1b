package io.betapoint.distribution.normal;

import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.testkit.distribution.DistributionContract;
import java.util.Map;

class NormalTest extends DistributionContract {
    @Override
    protected Map<String, DistributionFamily> families() {
        return Map.of("normal", new NormalFamily());
    }
}

package io.betapoint.distribution.gamma;

import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.testkit.distribution.DistributionContract;
import java.util.Map;

class GammaTest extends DistributionContract {
    @Override
    protected Map<String, DistributionFamily> families() {
        return Map.of("gamma", new GammaFamily());
    }
}

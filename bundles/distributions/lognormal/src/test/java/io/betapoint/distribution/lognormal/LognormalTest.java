package io.betapoint.distribution.lognormal;

import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.testkit.distribution.DistributionContract;
import java.util.Map;

class LognormalTest extends DistributionContract {
    @Override
    protected Map<String, DistributionFamily> families() {
        return Map.of("lognormal", new LognormalFamily());
    }
}

package io.betapoint.distribution.heavytailed;

import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.testkit.distribution.DistributionContract;
import java.util.Map;

class HeavyTailedTest extends DistributionContract {
    @Override
    protected Map<String, DistributionFamily> families() {
        return Map.of("student_t", new StudentFamily(), "logistic", new LogisticFamily());
    }
}

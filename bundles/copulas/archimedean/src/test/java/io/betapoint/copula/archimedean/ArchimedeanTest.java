package io.betapoint.copula.archimedean;

import io.betapoint.api.distribution.CopulaFamily;
import io.betapoint.testkit.distribution.CopulaContract;
import java.util.Map;

class ArchimedeanTest extends CopulaContract {
    @Override
    protected Map<String, CopulaFamily> families() {
        return Map.of("clayton", new ClaytonFamily(), "gumbel", new GumbelCopulaFamily(), "frank", new FrankFamily());
    }
}

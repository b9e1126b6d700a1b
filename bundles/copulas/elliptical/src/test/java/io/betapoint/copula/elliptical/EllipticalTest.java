package io.betapoint.copula.elliptical;

import io.betapoint.api.distribution.CopulaFamily;
import io.betapoint.testkit.distribution.CopulaContract;
import java.util.Map;

class EllipticalTest extends CopulaContract {
    @Override
    protected Map<String, CopulaFamily> families() {
        return Map.of("gaussian", new GaussianCopulaFamily(), "student_t", new StudentCopulaFamily());
    }
}

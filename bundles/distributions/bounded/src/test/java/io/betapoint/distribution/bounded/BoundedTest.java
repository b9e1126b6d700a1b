package io.betapoint.distribution.bounded;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.testkit.distribution.DistributionContract;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundedTest extends DistributionContract {
    @Override
    protected Map<String, DistributionFamily> families() {
        return Map.of("uniform", new UniformFamily(), "triangular", new TriangularFamily(), "beta", new BetaFamily());
    }

    @ParameterizedTest
    @CsvSource({"lower=3 upper=3 alpha=1 beta=1, above lower", "mean=2 std=0.1, between", "mean=0.5 std=0.5, below 0.5"
    })
    void rejectsABetaThatCannotExist(String parameters, String reason) {
        assertThatThrownBy(() -> create(new BetaFamily(), parameters)).hasMessageContaining(reason);
    }

    @Test
    void rejectsAModeOutsideTheRange() {
        assertThatThrownBy(() -> create(new TriangularFamily(), "lower=0 mode=3 upper=2"))
                .hasMessageContaining("mode");
    }
}

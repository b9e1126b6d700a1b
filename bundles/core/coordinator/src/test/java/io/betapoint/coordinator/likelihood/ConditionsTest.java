package io.betapoint.coordinator.likelihood;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Spec;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a >= b - 1                     | a - (b - 1)
        a < 5                          | 5 - (a) - 1e-300
        2 <= a <= 5                    | a - (2); 5 - (a)
        (a >= 1) and if(b > 0, b, 1) <= 2 | a - (1); 2 - (if(b > 0, b, 1))
        a >= 1 or b >= 1 and order >= 1 | max(a - (1), min(b - (1), order - (1)))
        """)
    void aConditionBecomesMargins(String condition, String margins) {
        assertThat(Conditions.margins("seen", Spec.of(condition)))
                .map(margin -> margin.text(""))
                .containsExactly(margins.split("; "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a < 5                          | a < 5
        if(a < 5, 1, 0)                | a < 5
        if(a < 5, 1, 0.1)              |
        0.9*(a < 5)                    |
        if(a < 5, 2, 1)*if(b < 5, 1, 0) |
        exp(-a)                        |
        """)
    void onlyAnIndicatorIsTakenForACondition(String likelihood, String condition) {
        assertThat(Conditions.ofIndicator(Spec.of(likelihood))
                        .map(found -> found.text(""))
                        .orElse(null))
                .isEqualTo(condition);
    }
}

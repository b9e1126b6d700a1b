package io.betapoint.commands.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Problem;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepRangeTest {
    private static final Problem PROBLEM = Problem.builder()
            .constant("c", 1)
            .variable("x", "normal", Map.of("mean", 0, "std", 1))
            .limitState("c - x")
            .build();

    @Test
    void stepsAreTheDecimalsThatAUserWouldType() {
        assertThat(SweepRange.parse("c=0:0.4:5", PROBLEM).values()).containsExactly(0.0, 0.1, 0.2, 0.3, 0.4);
    }

    @Test
    void aRangeMayDescendOrHoldOneValue() {
        assertThat(SweepRange.parse(" c = 3:-1:3", PROBLEM)).isEqualTo(new SweepRange("c", List.of(3.0, 1.0, -1.0)));
        assertThat(SweepRange.parse("c=2:2:1", PROBLEM).values()).containsExactly(2.0);
    }

    @ParameterizedTest
    @CsvSource({
        "c=1:2, NAME=FROM:TO:COUNT",
        "c=1:1:3, must differ",
        "c=1:2:1, must differ",
        "c=1:2:0, COUNT",
        "c=1:2:10001, COUNT",
        "c=a:2:3, FROM",
        "span=1:2:3, span"
    })
    void aBadRangeIsAnErrorOfTheFlag(String range, String cause) {
        assertThatThrownBy(() -> SweepRange.parse(range, PROBLEM))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("--sweep: ")
                .hasMessageContaining(cause);
    }
}

package io.betapoint.itests.analysis;

import static io.betapoint.itests.support.RunningProduct.beta;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SingularCorrelationIT {
    private static Problem field(String distribution, double scale) {
        Problem.Builder field =
                Problem.builder().variable("a", distribution, Map.of("mean", 1, "std", 0.2, "size", 41));
        for (int i = 1; i <= 41; i++) {
            for (int j = 1; j < i; j++) {
                double coefficient = Math.exp(-Math.pow((i - j) / 8.0, 2));
                field.correlation("a[" + i + "]", "a[" + j + "]", Math.rint(coefficient * scale) / scale);
            }
        }
        return field.limitState("2 + 0.6*sqrt(2) - a[1] - a[41]").build();
    }

    /** With u2 = u1, g has a standard deviation of 5, and beta's derivative by a mean is its coefficient over that. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "form",
                "sorm",
                "sospa",
                "dr-sospa",
                "udr",
                "hdmr",
                "monte-carlo",
                "importance-sampling",
                "line-sampling",
                "subset",
                "directional",
                "auto"
            })
    void fullDependenceServesEveryMethod(String method) {
        Problem problem = standard(3)
                .correlation("u1", "u2", 1)
                .limitState("12.5 - u1 - 2*u2 - 4*u3")
                .build();
        Result result = run(problem, Analysis.of(method).withBlackBox(true).withSensitivities(true));
        assertThat(beta(result)).isCloseTo(2.5, within(0.04));
        assertThat(result.notes()).anyMatch(note -> note.contains("u1 and u2 is singular"));
        assertThat(result.sensitivities().stream()
                        .filter(each ->
                                each.name().equals("u2") && each.parameter().equals("mean")))
                .singleElement()
                .satisfies(each -> assertThat(each.beta()).isCloseTo(-0.4, within(0.08)));
    }

    @Test
    void twoLikeLognormalsMayBeFullyCorrelated() {
        Map<String, Object> moments = Map.of("mean", 1, "std", 0.5);
        Problem problem = Problem.builder()
                .variable("a", "lognormal", moments)
                .variable("b", "lognormal", moments)
                .correlation("a", "b", 1)
                .limitState("8 - a - b")
                .build();
        double variance = Math.log(1.25);
        assertThat(beta(run(problem, "form")))
                .isCloseTo((Math.log(4) + variance / 2) / Math.sqrt(variance), within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e17, 1e6, 1e4})
    void aSmoothFieldIsAcceptedWithRoundedCoefficients(double scale) {
        assertThat(beta(run(field("normal", scale), "form"))).isCloseTo(3, within(1e-6));
    }

    @Test
    void anImpossibleMatrixIsRefusedWithItsCause() {
        assertThatThrownBy(() -> run(field("normal", 100), "form"))
                .hasMessageContaining("nor singular within rounding");
        assertThatThrownBy(() -> run(field("lognormal", 1e17), "form")).hasMessageContaining("copula_correlation");
    }
}

package io.betapoint.itests.methods;

import static io.betapoint.itests.support.RunningProduct.beta;
import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.example;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReductionIT {
    private static Problem wide(int n, String limitState) {
        return Problem.builder()
                .constant("n", n)
                .variable("u", "normal", Map.of("mean", 0, "std", 1))
                .variable("v", "normal", Map.of("mean", 0, "std", 1, "size", "n"))
                .limitState(limitState)
                .build();
    }

    @ParameterizedTest
    @ValueSource(strings = {"dr-sospa", "dr-sospa-m"})
    void withNothingImportantTheFirstStepIsTheAnswer(String method) {
        Result result = run(wide(2000, "3.5 - sum(i=1..n, v[i])/sqrt(n)"), method);
        assertThat(beta(result)).isCloseTo(3.5, within(1e-9));
        assertThat(result.reduction().orElseThrow().important()).isEmpty();
        assertThat(result.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "3 - u - 0.002*sum(i=1..n, v[i]^2)",
                "3 - u - 0.03*u*sum(i=1..n, v[i])",
                "3 - u - 0.25*v[1]^2",
                "3 - u - 0.01*(1 + u^2)*sum(i=1..n, v[i])"
            })
    void warnsWhenTheDroppedVariablesActDifferentlyAtTheDesignPoint(String limitState) {
        assertThat(codes(run(wide(100, limitState), "dr-sospa"))).containsExactly("reduction-doubtful");
    }

    @Test
    void atMeansWarnsWhenItIgnoresTooMuchScatter() {
        Problem problem = wide(400, "3 - u - 0.02*sum(i=1..n, v[i])");
        assertThat(codes(run(problem, "dr-sospa-m"))).containsExactly("reduction-doubtful");
        Result credited = run(problem, "dr-sospa");
        assertThat(beta(credited)).isCloseTo(3 / Math.hypot(1, 0.4), within(1e-9));
        assertThat(credited.warnings()).isEmpty();
    }

    @Test
    void keepTakesTheLargestWhateverTheThreshold() {
        Result result = run(example("cantilever"), Analysis.of("dr-sospa").withOption("keep", 3));
        assertThat(result.reduction().orElseThrow().important()).containsExactly("Sy", "F[5]", "F[6]");
    }

    @Test
    void aSampledEstimateUnderAReductionIsNotVerified() {
        Analysis analysis =
                Analysis.of("monte-carlo").withReduction("first-step").withSamples(400_000);
        Result result = run(example("parabolic"), analysis);
        assertThat(result.status()).isEqualTo(Status.APPROXIMATE);
        assertThat(result.interval().orElseThrow().contains(pf(result))).isTrue();
        // The range is four standard errors around the reduced problem's own pf.
        assertThat(pf(result)).isCloseTo(6.3047e-3, withinPercentage(8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sospa", "dr-sospa", "dr-sospa-m"})
    void noPointIsEvaluatedTwiceAndEveryCallIsCounted(String method) {
        List<List<Double>> points = new ArrayList<>();
        Problem problem = standard(3)
                .limitState(x -> {
                    points.add(List.of(x.get("u1"), x.get("u2"), x.get("u3")));
                    return 3 - x.get("u1") - 0.5 * Math.exp(0.4 * x.get("u2")) - 0.01 * x.get("u3");
                })
                .build();
        assertThat(run(problem, method).calls()).isEqualTo(points.size());
        assertThat(points).doesNotHaveDuplicates();
    }

    @Test
    void aHundredThousandVariablesNeedNoFullMatrix() {
        Problem problem = wide(100_000, "3 - u - 0.5*sum(i=1..n, v[i])/sqrt(n)");
        assertThat(beta(run(problem, "dr-sospa"))).isCloseTo(3 / Math.hypot(1, 0.5), within(1e-9));
        assertThatThrownBy(() -> run(problem, "sospa"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("limit of 5,000");
    }
}

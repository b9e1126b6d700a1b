package io.betapoint.itests.codes;

import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected indices are pick-freeze estimates in NumPy from 2e7 pairs of points, which are good to 0.002. */
class SobolIndicesIT {
    private static Result analyze(Problem problem, String method) {
        Analysis analysis = Analysis.of(method).withSensitivities(true);
        return run(problem, method.equals("monte-carlo") ? analysis.withSamples(400_000) : analysis);
    }

    private static void assertIndices(
            Result result, Function<Result.Sobol, OptionalDouble> order, @Nullable String expected, double tolerance) {
        double[] found = result.sobol().values().stream()
                .flatMapToDouble(indices -> order.apply(indices).stream())
                .toArray();
        double[] wanted = Stream.ofNullable(expected)
                .flatMap(list -> Arrays.stream(list.split(" ")))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(found).as("%s", result.notes()).containsExactly(wanted, within(tolerance));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 - 0.8*u1 - 0.6*u2                | form        | 0.256 0.091 0     | 0.910 0.745 0     | 0.003
            0.8*u1 + 0.6*u2 - 2                | form        | 0.256 0.091 0     | 0.910 0.745 0     | 0.003
            2 - 0.8*u1 - 0.6*u2                | monte-carlo | 0.256 0.091 0     |                   | 0.015
            0.8*u1 + 0.6*u2 - 2                | monte-carlo |                   |                   | 0
            min(2 - 0.8*u1 - 0.6*u2, 2.2 - u3) | form        | 0.157 0.056 0.374 | 0.569 0.467 0.382 | 0.015
            min(2 - 0.8*u1 - 0.6*u2, 2.2 - u3) | auto        | 0.157 0.056 0.374 | 0.569 0.467 0.382 | 0.02
            2.2 - abs(0.8*u1 + 0.6*u2)         | auto        | 0.214 0.061 0     | 0.939 0.785 0     | 0.02
            max(1 - u1, 1.2 - 0.6*u2 - 0.8*u3) | monte-carlo | 0.099 0.024 0.052 |                   | 0.015
            """)
    void theyMatchAnIndependentComputation(
            String g, String method, @Nullable String first, @Nullable String total, double tolerance) {
        Result result = analyze(standard(3, g), method);
        assertIndices(result, Result.Sobol::first, first, tolerance);
        assertIndices(result, Result.Sobol::total, total, tolerance);
    }

    /** Knowing u2 is knowing a variable whose alpha is 0.8, whichever of the two is declared first. */
    @ParameterizedTest
    @CsvSource({"form, u1, 1 0.256", "monte-carlo, u1, 1 0.256", "form, u2, 0.256 1"})
    void dependentVariablesHaveFirstOrderIndicesAlone(String method, String load, String first) {
        Result result = analyze(
                standard(2)
                        .correlation("u1", "u2", 0.8)
                        .limitState("2 - " + load)
                        .build(),
                method);
        assertIndices(result, Result.Sobol::first, first, 0.025);
        assertIndices(result, Result.Sobol::total, null, 0);
    }

    @Test
    void theCornerOfAParallelSystemIsNotTakenForAPlane() {
        Problem problem = standard(2)
                .limitState("a", "2 - u1")
                .limitState("b", "2 - u2")
                .system("parallel")
                .build();
        Result result = analyze(problem, "form");
        assertThat(result.sobol()).isEmpty();
        assertThat(result.notes()).anyMatch(note -> note.startsWith("there are no Sobol indices, since"));
    }

    @Test
    void variablesThatAReductionLeftOutAreNotGivenZero() {
        Problem problem = Problem.builder()
                .variable("x", "normal", Map.of("size", 300, "mean", 0, "std", 1))
                .limitState("4 - x[1] - 0.003*sum(i=2..300, x[i])")
                .build();
        Analysis sketch =
                Analysis.of("form").withReduction("sketch").withBlackBox(true).withSensitivities(true);
        assertThat(run(problem, sketch).sobol()).isEmpty();
    }

    @Test
    void theyCostNoCall() {
        Problem problem = standard(3, "3 - u1 - 0.5*u2");
        assertThat(run(problem, "form").sobol()).isEmpty();
        assertThat(analyze(problem, "form").calls())
                .isEqualTo(run(problem, "form").calls());
    }
}

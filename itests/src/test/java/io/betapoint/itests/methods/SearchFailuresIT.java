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
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.numerics.StandardNormal;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way in which a search or an expansion can go wrong must show in the result. */
class SearchFailuresIT {
    private static final Map<String, Object> UNIT = Map.of("lower", 0, "upper", 1);

    private static Problem one(String family, Map<String, ?> parameters, String limitState) {
        return Problem.builder()
                .variable("x", family, parameters)
                .limitState(limitState)
                .build();
    }

    @ParameterizedTest
    @ValueSource(strings = {"form", "sospa", "dr-sospa"})
    void aFailingMedianGivesANegativeBeta(String method) {
        Result result = run(standard(2, "-2 - u1 - 0.02*u2"), method);
        assertThat(beta(result)).isCloseTo(-2 / Math.hypot(1, 0.02), within(1e-9));
        assertThat(result.designPoints().get(0).beta()).isNegative();
        assertThat(codes(result)).containsExactly("fails-at-medians");
    }

    @ParameterizedTest
    @CsvSource({
        "3 - u1*u2, 2.449490",
        "3 + u1*u2, 2.449490",
        "u1*u2 - 3, -2.449490",
        "9 - u1^2, 3",
        "'min(1, 3 - u1)', 3",
        "8 - u2^3, 2",
        "'3 - hypot(u1, u2)', 3"
    })
    void aStartWithoutASlopeIsLeft(String limitState, double expected) {
        for (int seed = 1; seed <= 10; seed++) {
            Analysis analysis = Analysis.of("form").withSeed(seed).withBlackBox(seed % 2 == 0);
            assertThat(beta(run(standard(2, limitState), analysis)))
                    .as("seed " + seed)
                    .isCloseTo(expected, within(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1 + u1^2", "2 + sin(u1)", "exp(u1)", "5", "(u1 - 3)^2", "-1 - (u1 - 1)^2", "1/(2 + u1^2) + 0*u2"
            })
    void noSurfaceIsInconclusiveAndNothingIsBuiltOnIt(String limitState) {
        for (String method : List.of("form", "sospa", "dr-sospa")) {
            Result result = run(standard(2, limitState), method);
            assertThat(result.status()).as(method).isEqualTo(Status.INCONCLUSIVE);
            assertThat(result.pf()).isEmpty();
            assertThat(result.designPoints()).isEmpty();
            assertThat(result.warnings()).isNotEmpty();
        }
    }

    @Test
    void aBoundedVariableThatCannotFailSaysSo() {
        assertThat(codes(run(one("uniform", UNIT, "x + 1"), "form"))).containsExactly("no-failure-region");
        assertThat(codes(run(one("uniform", UNIT, "x - 2"), "form")))
                .containsExactly("no-safe-region", "fails-at-medians");
    }

    /** The nearest point is from a scan of the curve in steps of 1e-6. */
    @Test
    void plainHlrfCirclesWhereTheImprovedOneConverges() {
        Problem curved = standard(2, "3 - u2 + 0.5*(u1 - 1)^2");
        double nearest = IntStream.range(0, 1_000_000)
                .mapToDouble(k -> Math.hypot(k * 1e-6, 3 + 0.5 * Math.pow(k * 1e-6 - 1, 2)))
                .min()
                .orElseThrow();
        Result plain = run(curved, Analysis.of("sospa").withSolver("hlrf"));
        assertThat(plain.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(codes(plain)).containsExactly("not-converged");
        assertThat(plain.gradientCalls()).isLessThanOrEqualTo(100);
        assertThat(beta(run(curved, "form"))).isCloseTo(nearest, within(1e-5));
    }

    @Test
    void theFarSideOfAFailureRegionIsNoDesignPoint() {
        // The first step lands on the root at 4, beyond the one at 2.
        Result result = run(standard(1, "(u1 - 2)*(u1 - 4)*(1 + u1/2)"), "form");
        assertThat(beta(result)).isCloseTo(2, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e-9, 1e9, 1e200})
    void theUnitsOfGDoNotMatter(double scale) {
        String g = "(3 - u1 - 0.01*u2 + 0.1*u3^2 - 0.2*u3)";
        for (String method : List.of("form", "sospa", "dr-sospa")) {
            assertThat(pf(run(standard(3, scale + "*" + g), method)))
                    .isCloseTo(pf(run(standard(3, g), method)), withinPercentage(1e-4));
        }
    }

    @Test
    void aVerySafeDesignKeepsItsBeta() {
        assertThat(beta(run(standard(2, "500 - u1"), "dr-sospa"))).isCloseTo(500, within(1e-6));
    }

    @Test
    void sospaIgnoresTheSecondRootOfItsQuadratic() {
        Result result = run(one("lognormal", Map.of("mu_log", 0, "sigma_log", 0.5), "exp(1.5) - x"), "sospa");
        assertThat(beta(result)).isCloseTo(3, within(1e-5));
        assertThat(result.notes()).hasSize(1);
    }

    /** In one monotone variable the first-order figure is exact, wherever the threshold lies. */
    @ParameterizedTest
    @ValueSource(doubles = {-4.3, -2, -0.3, 0.05, 0.25, 1, 2.5, 4.3})
    void secondOrderKeepsAFigureThatIsAlreadyExact(double beta) {
        for (double sigma : new double[] {0.1, 0.3, 1, 2}) {
            Problem problem =
                    one("lognormal", Map.of("mu_log", 0, "sigma_log", sigma), Math.exp(sigma * beta) + " - x");
            for (String method : List.of("dr-sospa", "sorm")) {
                for (boolean blackBox : new boolean[] {false, true}) {
                    Result result = run(problem, Analysis.of(method).withBlackBox(blackBox));
                    assertThat(pf(result))
                            .as(method + " " + sigma)
                            .isCloseTo(StandardNormal.cdf(-beta), withinPercentage(1.1));
                }
            }
        }
    }

    @Test
    void aCovThatLooksLikeAPercentageIsFlagged() {
        assertThat(codes(run(one("normal", Map.of("mean", 300, "cov", 10), "x - 200"), "form")))
                .containsExactly("large-cov");
        assertThat(codes(run(one("normal", Map.of("mean", 300, "cov", "1000%"), "x - 200"), "form")))
                .isEmpty();
    }

    @Test
    void sospaWarnsOfAPointThatIsNotTheNearest() {
        assertThat(codes(run(standard(2, "3 - u2 - 0.25*u1^2"), "sospa"))).contains("not-nearest");
    }

    @Test
    void aNanNamesTheInputs() {
        assertThatThrownBy(() -> run(standard(2, "log(u1 - 1) + u2"), "form"))
                .isInstanceOf(ModelFailedException.class)
                .hasMessageContaining("log(-1.0)")
                .hasMessageContaining("u1 = 0.0, u2 = 0.0");
    }

    @Test
    void aSearchStepsBackFromARemoteNanAndNotesIt() {
        Result result = run(standard(1, "log(u1 + 4)"), "form");
        assertThat(beta(result)).isCloseTo(3, within(1e-5));
        assertThat(codes(result)).isEmpty();
        assertThat(result.notes()).anyMatch(note -> note.contains("not a number"));
    }

    @Test
    void aSearchWarnsOfANanThatIsLikelyEnoughToMatter() {
        Result result = run(standard(1, "sqrt(u1 + 2) - 0.5"), "form");
        assertThat(beta(result)).isCloseTo(1.75, within(1e-3));
        assertThat(codes(result)).containsExactly("not-a-number");
    }

    @ParameterizedTest
    @ValueSource(strings = {"form", "sospa", "dr-sospa", "monte-carlo"})
    void theBudgetIsKeptAndReported(String method) {
        for (long budget : new long[] {1, 100, 101, 120}) {
            Result result = run(
                    example("parabolic"), Analysis.of(method).withBlackBox(true).withMaxCalls(budget));
            assertThat(result.calls()).isLessThanOrEqualTo(budget);
            assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
            assertThat(codes(result)).contains("budget-exhausted");
        }
    }
}

package io.betapoint.itests.codes;

import static io.betapoint.itests.support.RunningProduct.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.PartialFactor;
import io.betapoint.api.Result;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.itests.support.ShortProblem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartialFactorsIT {
    @TempDir
    Path folder;

    private Result form(String variables, String rest) throws IOException {
        return run(ShortProblem.read(folder, variables, rest), "form");
    }

    /** A normal variable with a std of 1, whose characteristic value is its mean. */
    private static String unit(String name, double mean) {
        return name + ": {is: normal, characteristic: " + mean + ", fractile: 50%, std: 1}";
    }

    private static PartialFactor of(Result result, String name) {
        return Objects.requireNonNull(result.partialFactors().get(name));
    }

    private static double factor(Result result, String name) {
        return of(result, name).factor().orElseThrow();
    }

    /** The figures are those of a separate first-order computation of Sorensen's example. */
    @Test
    void sorensensExample() {
        Result result = run(RunningProduct.example("partial-factors").define("z", 13.367), "form");
        assertThat(RunningProduct.beta(result)).isCloseTo(3.8, within(5e-4));
        assertThat(factor(result, "R")).isCloseTo(1.046, within(6e-4));
        assertThat(factor(result, "G")).isCloseTo(1.026, within(6e-4));
        assertThat(factor(result, "Q")).isCloseTo(1.470, within(6e-4));
        result.designPoints()
                .get(0)
                .u()
                .forEach((name, u) -> assertThat(result.alpha().get(name)).isCloseTo(-u / 3.8, within(1e-3)));
    }

    /** The design point is R = S = 7, and R = S = 11 where the median fails. */
    @Test
    void theRolesHoldOnEitherSideOfTheLimitState() throws IOException {
        Result safe = form(unit("R", 10) + ", " + unit("S", 4), "g: R - S");
        assertThat(factor(safe, "R")).isCloseTo(10.0 / 7, within(1e-6));
        assertThat(factor(safe, "S")).isCloseTo(7.0 / 4, within(1e-6));
        Result failing = form(unit("R", 10) + ", " + unit("S", 12), "g: R - S");
        assertThat(failing.alpha().get("R")).isCloseTo(Math.sqrt(0.5), within(1e-6));
        assertThat(factor(failing, "S")).isCloseTo(11.0 / 12, within(1e-6));
    }

    /** With g = 2R - S and a correlation of 0.8, the load falls with the resistance: S = 11 - 3, R = 10 - 6. */
    @Test
    void aCorrelatedLoadStaysALoadBelowItsMean() throws IOException {
        for (String variables : List.of(unit("R", 10) + ", " + unit("S", 11), unit("S", 11) + ", " + unit("R", 10))) {
            Result result = form(variables, "correlation: [[R, S, 0.8]]; g: 2*R - S");
            assertThat(result.alpha().get("S")).isCloseTo(-1 / Math.sqrt(5), within(1e-6));
            assertThat(factor(result, "S")).isCloseTo(8.0 / 11, within(1e-6));
            assertThat(factor(result, "R")).isCloseTo(10.0 / 4, within(1e-6));
        }
    }

    @Test
    void aNegativeLoadIsJudgedByItsMagnitude() throws IOException {
        Result result = form(unit("R", 10) + ", " + unit("W", -4), "g: R + W");
        assertThat(of(result, "W").role()).contains(PartialFactor.Role.LOAD);
        assertThat(factor(result, "W")).isCloseTo(7.0 / 4, within(1e-6));
    }

    @Test
    void theMaximumIsRelatedToTheCharacteristicValueOfOnePeriod() throws IOException {
        Result result = form("Q: {is: gumbel, characteristic: 2, fractile: 98%, cov: 30%, maximum_of: 50}", "g: 5 - Q");
        assertThat(factor(result, "Q")).isCloseTo(2.5, within(1e-4));
    }

    @Test
    void eachElementOfAnArrayHasItsOwn() throws IOException {
        Result result =
                form("F: {is: normal, size: 2, characteristic: i, fractile: 50%, std: 1}", "g: 9 - F[1] - F[2]");
        assertThat(factor(result, "F[1]")).isCloseTo(4, within(1e-6));
        assertThat(factor(result, "F[2]")).isCloseTo(2.5, within(1e-6));
    }

    @Test
    void aMissingFactorHasItsReason() throws IOException {
        String variables = String.join(", ", unit("e", 0), unit("M", 1), unit("other", 10));
        Result result = form(variables, "limit_states: {a: 4 - e + M, b: other - 4}");
        assertThat(of(result, "e").reason()).contains("zero");
        assertThat(of(result, "M").reason()).contains("sign");
        assertThat(of(result, "other").reason()).contains("no effect");
        assertThat(result.partialFactors().values())
                .allMatch(factor -> factor.factor().isEmpty());

        Result sampled = run(
                ShortProblem.read(folder, unit("R", 2), "g: R"),
                Analysis.of("monte-carlo").withSamples(5000));
        assertThat(sampled.alpha()).isEmpty();
        assertThat(of(sampled, "R").reason()).contains("no design point");
    }
}

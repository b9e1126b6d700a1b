package io.betapoint.itests.methods;

import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.numerics.StandardNormal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Limit states that are split at their min, max, abs and if. */
class BranchesIT {
    /** Two independent modes at beta 3, of which the second never governs g where the first is safe. */
    private static final String HIDDEN = "min(0.001*(3 - u1), 1000*(3 - u2))";

    private static final double HIDDEN_PF = 1 - Math.pow(StandardNormal.cdf(3), 2);

    private static double tail(double beta) {
        return StandardNormal.cdf(-beta);
    }

    private static Problem file(Path folder, String... lines) throws IOException {
        return RunningProduct.read(Files.writeString(folder.resolve("p.yaml"), String.join("\n", lines)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"form", "sorm", "sospa", "importance-sampling", "cross-entropy", "auto"})
    void everyMethodSeesAModeInOtherUnits(String method) {
        Result result = run(standard(2, HIDDEN), method);
        assertThat(pf(result)).isCloseTo(HIDDEN_PF, withinPercentage(6));
        assertThat(result.warnings()).isEmpty();
        assertThat(result.modes()).extracting(Result.Mode::name).containsExactly("0.001*(3 - u1)", "1000*(3 - u2)");
        assertThat(result.modes().get(0).share()).isCloseTo(0.5, within(0.05));
    }

    @Test
    void aBlackBoxIsNotSplit() {
        Result result = run(standard(2, HIDDEN), Analysis.of("form").withBlackBox(true));
        assertThat(pf(result)).isCloseTo(tail(3), withinPercentage(0.1));
        assertThat(result.modes()).isEmpty();
    }

    @Test
    void formTakesARareBranch() {
        Result result = run(standard(2, "4 - u1 - if(u2 > 3, 3, 0)"), "form");
        assertThat(pf(result)).isCloseTo(tail(3) * tail(1) + tail(-3) * tail(4), withinPercentage(0.5));
        assertThat(result.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            min(1, 3 - u1 - 0.1*u2^2) ; 3 - u1 - 0.1*u2^2
            2 - abs(exp(0.2*u1) + 0.03*u2^2) ; 2 - exp(0.2*u1) - 0.03*u2^2
            exp(1.3 + 0.2*u2) - max(u1 + 0.5, 0) ; exp(1.3 + 0.2*u2) - u1 - 0.5
            3 + 0.1*u2^2 - u1*if(u1 > -1, 1, 0.5) ; 3 + 0.1*u2^2 - u1
            """)
    void aBranchThatNeverFailsChangesNothing(String formula, String governing) {
        for (String method : List.of("form", "sorm", "sospa", "dr-sospa", "importance-sampling")) {
            Result result = run(standard(2, formula), method);
            Result plain = run(standard(2, governing), method);
            assertThat(result.status()).as(method).isEqualTo(plain.status());
            assertThat(codes(result)).as(method).doesNotContain("branch-ignored", "modes-ignored", "no-failure-region");
            if (!formula.startsWith("min(1")) {
                assertThat(pf(result))
                        .as(method)
                        .isCloseTo(pf(plain), withinPercentage(method.contains("sampling") ? 8 : 0.1));
            }
        }
    }

    @Test
    void aMethodThatTakesNoSystemNamesTheBranchThatItIgnores(@TempDir Path folder) throws IOException {
        Problem problem = file(
                folder,
                "variables: {u: {distribution: normal, mean: 0, std: 1, size: 2}}",
                "limit_state: min(3 - u[1], 9*(3 - u[2]))");
        assertThat(run(problem, "dr-sospa").warnings())
                .anyMatch(warning -> warning.code().equals("branch-ignored")
                        && warning.message().matches(".*'9\\*\\(3 - u\\[2]\\)' \\(.*p.yaml:2\\).*"));
    }

    @ParameterizedTest
    @CsvSource({"3, true", "30, false"})
    void aChoiceInALongSumIsWarnedOfIfItCanSwitch(int threshold, boolean warned, @TempDir Path folder)
            throws IOException {
        Result result = run(
                file(
                        folder,
                        "variables: {u: {distribution: normal, mean: 0, std: 1, size: 21}}",
                        "formulas: {extra: 'sum(k=1..20, if(u[k] > " + threshold + ", 2, 0))'}",
                        "limit_state: 4 - u[21] - extra"),
                "form");
        assertThat(result.status()).isEqualTo(Status.APPROXIMATE);
        assertThat(result.warnings())
                .hasSize(warned ? 1 : 0)
                .allSatisfy(warning -> assertThat(warning.message()).contains("if(u[k] > 3, 2, 0)", "p.yaml:2"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"form", "importance-sampling", "monte-carlo"})
    void aNamedSystemKeepsItsNamesAndShares(String method) {
        Problem problem = standard(4)
                .limitState("sway", "3 - abs(u1)")
                .limitState("both", "2 - min(u2, u3 + 1)")
                .limitState("plain", "3 - u4")
                .build();
        double[] parts = {2 * tail(3), tail(2) * tail(1), tail(3)};
        Result result = run(problem, method);
        assertThat(pf(result)).isCloseTo(1 - (1 - parts[0]) * (1 - parts[1]) * (1 - parts[2]), withinPercentage(6));
        assertThat(result.modes()).extracting(Result.Mode::name).containsExactly("sway", "both", "plain");
        for (int k = 0; k < parts.length; k++) {
            assertThat(result.modes().get(k).share())
                    .isCloseTo(parts[k] / (parts[0] + parts[1] + parts[2]), within(0.03));
        }
    }

    @Test
    void sensitivitiesFollowEachMode(@TempDir Path folder) throws IOException {
        Problem problem = file(
                folder, "variables: {c: 3, u: {distribution: normal, mean: 0, std: 1}}", "limit_state: c - abs(u)");
        assertThat(run(problem, Analysis.of("form").withSensitivities(true)).sensitivities())
                .filteredOn(sensitivity -> sensitivity.name().equals("c"))
                .singleElement()
                .satisfies(sensitivity ->
                        assertThat(sensitivity.pf()).isCloseTo(-2 * StandardNormal.density(3), withinPercentage(1)));
    }

    @Test
    void aJournalHoldsTheSameOutputsWithAndWithoutSplitting(@TempDir Path folder) {
        Analysis analysis = Analysis.of("subset").withSamples(2000).withJournal(folder.resolve("p.journal"));
        Problem problem = standard(2, "1 - max(u1, u2)");
        Result whole = run(problem, analysis.withBlackBox(true));
        Result split = run(problem, analysis);
        assertThat(split.reusedCalls()).isEqualTo(2000);
        assertThat(pf(split)).isEqualTo(pf(whole));
        assertThat(split.modes()).hasSize(2);
    }

    @Test
    void oneRunOfAProgramServesAllModes(@TempDir Path folder) throws IOException {
        Result result = run(
                file(
                        folder,
                        "variables:",
                        "  a: {distribution: normal, mean: 0, std: 1}",
                        "  b: {distribution: normal, mean: 0, std: 1}",
                        "model:",
                        "  provider: command",
                        "  run: [echo, '{{a}}', '{{b}}']",
                        "  outputs: {stress: {match: 1}, sag: {match: 2}}",
                        "limit_state: min(1e6*(3 - stress), 0.001*(3 - sag))"),
                "form");
        assertThat(pf(result)).isCloseTo(HIDDEN_PF, withinPercentage(0.5));
        assertThat(result.calls()).isLessThan(30);
    }
}

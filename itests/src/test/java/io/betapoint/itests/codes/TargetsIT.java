package io.betapoint.itests.codes;

import static io.betapoint.itests.support.RunningProduct.command;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.TargetCheck;
import io.betapoint.itests.support.JsonOutput;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The verdict against target betas. Each limit state is b - u, whose beta is b. */
class TargetsIT {
    @TempDir
    Path folder;

    private static Problem.Builder twoModes(double first, double second) {
        return standard(2).limitState("a", first + " - u1").limitState("b", second + " - u2");
    }

    private static List<@Nullable Boolean> verdicts(Result result) {
        return result.targets().stream().map(check -> check.met().orElse(null)).toList();
    }

    @ParameterizedTest
    @CsvSource({"auto, 2.8, true", "auto, 3.2, false", "form, 3, true", "form, 3.01, false", "form, 1e-3,"})
    void aFigureIsComparedWithTheTarget(String method, double target, @Nullable Boolean met) {
        Result result = run(standard(2).limitState("3 - u1").targetBeta(target).build(), method);
        assertThat(result.meetsTarget()).isEqualTo(Optional.ofNullable(met));
    }

    @Test
    void anIntervalThatHoldsTheTargetDecidesNothing() {
        Problem.Builder problem = standard(1).limitState("2 - u1");
        Analysis sampling = Analysis.of("monte-carlo").withSamples(5000);
        Result own = run(problem.build(), sampling);
        assertThat(own.targets()).isEmpty();
        assertThat(own.meetsTarget()).isEmpty();
        for (double shift : new double[] {-0.02, 0.02}) {
            Result result =
                    run(problem.targetBeta(RunningProduct.beta(own) + shift).build(), sampling);
            assertThat(result.meetsTarget()).isEmpty();
            assertThat(result.targets().get(0).reason()).contains("interval");
        }
    }

    @Test
    void anInconclusiveOrDoubtedFigureIsNeverSafe() {
        Problem problem =
                standard(2).limitState("4 - u1 - 0.1*u2^3").targetBeta(1).build();
        Result cut = run(problem, Analysis.of("form").withMaxCalls(1));
        assertThat(cut.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(cut.meetsTarget()).isEmpty();

        // The mirrored region doubles pf, so the true beta is 2.78.
        Result doubted = run(standard(2).limitState("9 - u1^2").targetBeta(2.9).build(), "form");
        assertThat(doubted.meetsTarget()).isNotEqualTo(Optional.of(true));
    }

    @ParameterizedTest
    @CsvSource({"3, true", "4.5,"})
    void aBoundCanMeetATargetButNotMissOne(double target, @Nullable Boolean met) {
        Result result = run(
                standard(2).limitState("5 - u1").targetBeta(target).build(),
                Analysis.of("bound").withOption("below", 1e-4));
        assertThat(result.meetsTarget()).isEqualTo(Optional.ofNullable(met));
        assertThat(result.targets().get(0).isBound()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"form, 3.8, true", "form, 4.2, false", "auto, 3.8, true", "auto, 4.2, false"})
    void eachLimitStateIsJudgedByItsOwnBeta(String method, double target, boolean met) {
        Result result =
                run(twoModes(4, 2).targetBeta(Map.of("a", target, "b", 1.5)).build(), method);
        assertThat(verdicts(result)).containsExactly(met, true);
        assertThat(result.meetsTarget()).contains(met);
        assertThat(result.targets().get(0).beta().orElseThrow()).isCloseTo(4, within(0.02));
    }

    @Test
    void theSystemHasItsOwnTarget() {
        // In series the system's beta is 2.78, and in parallel 4.63.
        Problem.Builder problem = twoModes(3, 3).targetBeta(2.9).systemTargetBeta(2.9);
        assertThat(verdicts(run(problem.build(), "form"))).containsExactly(true, true, false);
        problem.system("parallel").targetBeta(3.5).systemTargetBeta(3.5);
        assertThat(verdicts(run(problem.build(), "form"))).containsExactly(false, false, true);
    }

    @Test
    void aSystemThatMeetsTheTargetCostsNoFurtherCall() {
        Analysis sampling = Analysis.of("monte-carlo").withSamples(10_000);
        Result result = run(twoModes(2, 2).targetBeta(1.5).build(), sampling);
        assertThat(result.meetsTarget()).contains(true);
        assertThat(result.calls()).isEqualTo(10_000);
    }

    @Test
    void aLimitStateAloneSharesTheBudgetAndTheJournal() {
        Problem problem = twoModes(3, 3).system("parallel").targetBeta(2.5).build();
        Analysis journaled = Analysis.of("form").withJournal(folder.resolve("calls.txt"));
        assertThat(run(problem, journaled).meetsTarget()).contains(true);
        Result again = run(problem, journaled);
        assertThat(again.reusedCalls()).isEqualTo(again.calls());
        assertThat(again.targets()).allMatch(check -> check.reason().contains("analysed alone"));

        Result cut = run(problem, Analysis.of("monte-carlo").withMaxCalls(1000));
        assertThat(cut.calls()).isLessThanOrEqualTo(1000);
        assertThat(cut.meetsTarget()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            EN 1990 RC1 1 year    | 4.2 | 1
            EN 1990 RC2, 50 years | 3.8 | 50
            en1990 cc3 for 1 year | 5.2 | 1
            RC3 50y               | 4.3 | 50
            JCSS 2B               | 4.2 | 1
            JCSS 3A               | 3.7 | 1
            jcss class 1 C        | 4.2 | 1
            JCSS SLS B            | 1.7 | 1
            """)
    void aTargetMayBeNamed(String name, double beta, int years) {
        TargetCheck check = run(
                        standard(1).limitState("4 - u1").targetBeta(name).build(), "form")
                .targets()
                .get(0);
        assertThat(check.target()).isEqualTo(beta);
        assertThat(check.code().orElseThrow().referencePeriod()).isEqualTo(years);
        assertThat(check.met()).contains(beta < 4);
    }

    @ParameterizedTest
    @CsvSource({
        "RC2, reference period",
        "EN 1990 RC2, reference period",
        "EN 1990 RC2 100 years, 1 year or 50 years",
        "EN 1990 RC4 1 year, RC1 to RC3",
        "JCSS moderate, JCSS 2B"
    })
    void anIncompleteNameIsRefused(String name, String advice) {
        assertThatThrownBy(() ->
                        run(standard(1).limitState("4 - u1").targetBeta(name).build(), "form"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(advice);
    }

    @Test
    void aConstantKeepsTheNameOfAClass() {
        Problem problem = standard(1)
                .constant("RC2", 2)
                .limitState("3 - u1")
                .targetBeta("RC2 + 0.5")
                .build();
        assertThat(run(problem, "form").targets().get(0).target()).isEqualTo(2.5);
    }

    @Test
    void optimizeTakesANamedTarget() throws IOException {
        Path file = Files.writeString(folder.resolve("design.yaml"), """
                variables: {u: {distribution: normal, mean: 0, std: 1}}
                design: {d: {lower: 1, upper: 9}}
                minimize: d
                limit_state: d - u
                target_beta: EN 1990 RC2 1 year
                """);
        JsonOutput json = JsonOutput.json(
                command("optimize", file, "--method", "form", "--json").out());
        assertThat(json.number("design", "d")).isCloseTo(4.7, within(1e-3));
    }

    @Test
    void aMissedTargetIsSaidAndLeavesTheExitCode() {
        Path file = RunningProduct.examplePath("partial-factors");
        RunningProduct.Outcome text = command("run", file, "--method", "form", "--define", "z=12");
        assertThat(text.exit()).isZero();
        assertThat(text.out()).contains("Appears to miss the target beta of 3.8, EN 1990 RC2 for 50 years.");

        JsonOutput sweep = JsonOutput.json(command("run", file, "--method", "form", "--sweep", "z=13:14:2", "--json")
                .out());
        assertThat(sweep.at("sweep", 0, "meets_target")).isEqualTo(false);
        assertThat(sweep.at("sweep", 1, "meets_target")).isEqualTo(true);
        assertThat(sweep.at("sweep", 1, "targets", 0, "reference_period")).isEqualTo(50);
    }
}

package io.betapoint.itests.programs;

import static io.betapoint.itests.support.RunningProduct.beta;
import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.command;
import static io.betapoint.itests.support.RunningProduct.pf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Interval;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.itests.support.ScriptModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How an analysis treats a model call that fails. */
class FailedCallsIT {
    private static final Analysis BOUND =
            Analysis.of("monte-carlo").withSamples(100).withBoundedErrors(true);

    private ScriptModel solver;

    @BeforeEach
    void write(@TempDir Path folder) throws IOException {
        solver = ScriptModel.in(folder).script(ScriptModel.CRASH + ScriptModel.MARGIN);
    }

    @Test
    void stopShowsTheInputsTheFolderAndTheProgramsWords() throws IOException {
        RunningProduct.Outcome outcome =
                command("run", solver.file(), "--method", "monte-carlo", "--samples", 100, "--threads", 1);
        assertThat(outcome.exit()).isEqualTo(4);
        Path kept = Path.of(outcome.err().replaceFirst("(?s).*is kept: (.*?)\n.*", "$1"));
        String[] inputs = Files.readString(kept.resolve("in.txt")).strip().split(" ");
        assertThat(outcome.err()).contains("R = " + inputs[0], "S = " + inputs[1], "status 7", "mesh distorted");
        assertThat(solver.runs()).isLessThan(50);
    }

    @Test
    void retriesAsOftenAsAllowed() throws IOException {
        solver.script("test $(wc -l <\"$1/runs.log\") -gt 4 || exit 1\n" + ScriptModel.MARGIN)
                .problem("  retries: 1");
        assertThatThrownBy(() -> solver.run("form")).hasMessageContaining("the last of 2 attempts");
        assertThat(solver.runs()).isEqualTo(2);
        Result result = solver.problem("  retries: 2").run("form");
        assertThat(beta(result)).isCloseTo(3, within(1e-3));
        assertThat(solver.runs()).isEqualTo(4 + result.calls());
    }

    /**
     * The bounds must match two formulas that count the crashing region as safe and as failed, on the same samples. The
     * if() would hide a failed call that was passed on as NaN.
     */
    @Test
    void boundCountsFailedCallsBothWaysAndPaysForNoneTwice() throws IOException {
        Result result = solver.problem("if(margin <= 1100, -1, 1)", "").run(BOUND.withMaxCalls(100));
        Result safe = RunningProduct.run(RunningProduct.standard(2, "if(u1 > 1, 1, 50 + 30*u1 - 40*u2)"), BOUND);
        Result failing = RunningProduct.run(RunningProduct.standard(2, "if(u1 > 1, -1, 50 + 30*u1 - 40*u2)"), BOUND);
        assertThat(result.interval())
                .contains(new Interval(
                        safe.interval().orElseThrow().lower(),
                        failing.interval().orElseThrow().upper()));
        assertThat(pf(result)).isEqualTo(pf(failing));
        assertThat(result.figures().get("failed_calls"))
                .isCloseTo(100 * (pf(failing) - pf(safe)), within(1e-9))
                .isPositive();
        assertThat(codes(result)).contains("failed-calls");
        assertThat(result.status()).isEqualTo(Status.APPROXIMATE);
        assertThat(result.calls()).isEqualTo(100).isEqualTo(solver.runs());

        assertThat(solver.run(BOUND).reusedCalls()).isEqualTo(100);
        assertThat(solver.runs()).isEqualTo(100);
        solver.problem("margin - 1100", "  timeout: 100").run(BOUND);
        assertThat(solver.runs())
                .isEqualTo(100 + result.figures().get("failed_calls").longValue());
    }

    @Test
    void boundChangesNothingWhereNoCallFails() {
        Problem problem = RunningProduct.standard(2, "1 - u1");
        assertThat(RunningProduct.run(problem, BOUND))
                .hasToString(RunningProduct.run(problem, BOUND.withBoundedErrors(false))
                        .toString());
    }

    @Test
    void boundServesFormulasAndJavaToo() {
        Problem throwing = RunningProduct.standard(1)
                .limitState(x -> {
                    if (x.get("u1") > 1) {
                        throw new ArithmeticException("diverged");
                    }
                    return 2 + x.get("u1");
                })
                .build();
        Result java = RunningProduct.run(throwing, BOUND.withSamples(20_000));
        Result formula =
                RunningProduct.run(RunningProduct.standard(1, "2 + u1 + 0*sqrt(1 - u1)"), BOUND.withSamples(20_000));
        assertThat(java.interval()).isEqualTo(formula.interval());
        assertThat(java.calls()).isEqualTo(20_000);
        // Phi(-2), and Phi(-2) + Phi(-1).
        assertThat(java.interval().orElseThrow().lower()).isBetween(0.018, 0.02275);
        assertThat(java.interval().orElseThrow().upper()).isBetween(0.1814, 0.192);
    }

    /** No call succeeds past u1 = 2.5, so pf is anything from 0 to Phi(-2.5). */
    @ParameterizedTest
    @ValueSource(strings = {"form", "sorm", "sospa", "dr-sospa", "udr", "kriging", "pce"})
    void noMethodPassesOverAFailedCall(String method) {
        Problem problem = RunningProduct.standard(2, "3 - u1 + 0.01*u2 + 0*sqrt(2.5 - u1)");
        Result result = RunningProduct.run(
                problem,
                Analysis.of(method).withBoundedErrors(true).withBlackBox(true).withMaxCalls(30));
        assertThat(codes(result)).contains("failed-calls");
        assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
    }

    /** No call succeeds past u1 = 2.5, where the design point would be. */
    @Test
    void autoStillEndsWithAnInterval() {
        Result result = RunningProduct.run(
                RunningProduct.standard(2, "3 - u1 + 0.01*u2 + 0*sqrt(2.5 - u1)"),
                Analysis.of("auto").withBoundedErrors(true).withMaxCalls(20_000));
        assertThat(codes(result)).contains("failed-calls");
        Interval interval = result.interval().orElseThrow();
        assertThat(interval.lower()).isLessThan(1e-4);
        assertThat(interval.upper()).isCloseTo(6.21e-3, withinPercentage(15));
    }
}

package io.betapoint.itests.embedding;

import static io.betapoint.itests.embedding.TieRod.FORM;
import static io.betapoint.itests.support.RunningProduct.RELIABILITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.AskTell;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.design.Optimization;
import io.betapoint.api.design.Optimum;
import io.betapoint.api.design.Plan;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AskTellIT {
    /** Tells the calls of each round backwards and from other threads, and returns the sizes of the rounds. */
    private static List<Integer> serve(AskTell<?> run) throws InterruptedException {
        List<Integer> sizes = new ArrayList<>();
        for (List<AskTell.Call> calls = run.ask(); !calls.isEmpty(); calls = run.ask()) {
            sizes.add(calls.size());
            for (int k = calls.size() - 1; k >= 0; k--) {
                AskTell.Call call = calls.get(k);
                ForkJoinPool.commonPool().execute(() -> call.tell(TieRod.solve(call)));
            }
        }
        return sizes;
    }

    @Test
    void theOrderOfTellingChangesNothingAndAJournalKeepsTheRounds(@TempDir Path folder) throws InterruptedException {
        Analysis analysis = Analysis.defaults().withBatch(64).withJournal(folder.resolve("rod.journal"));
        // The analyses for a target would reuse journaled calls, whose rounds count without being asked for.
        Problem problem = TieRod.problem()
                .withLimitStates(TieRod.problem().system().orElseThrow().modes());
        Result direct = RELIABILITY.analyze(
                problem.withModel(TieRod.MODEL), analysis.withJournal(folder.resolve("direct.journal")));
        try (AskTell<Result> run = RELIABILITY.askTell(problem, TieRod.OUTPUTS, analysis)) {
            List<Integer> sizes = serve(run);
            assertThat(run.result().pf()).isEqualTo(direct.pf());
            assertThat(sizes.stream().mapToLong(size -> (size + 63) / 64).sum())
                    .isEqualTo(run.result().rounds());
        }
        try (AskTell<Result> resumed = RELIABILITY.askTell(problem, TieRod.OUTPUTS, analysis)) {
            assertThat(resumed.ask()).isEmpty();
            assertThat(resumed.result().pf()).isEqualTo(direct.pf());
        }
    }

    @Test
    void anOptimizationAsksForTheSameRoundsUnderAJournal(@TempDir Path folder) throws InterruptedException {
        Analysis batched = FORM.withBatch(16);
        Analysis journaled = batched.withJournal(folder.resolve("rod.journal"));
        List<Integer> plain = roundsOfOptimization(batched);
        assertThat(roundsOfOptimization(journaled)).isEqualTo(plain).isNotEmpty();
        assertThat(roundsOfOptimization(journaled)).isEmpty();
    }

    private static List<Integer> roundsOfOptimization(Analysis analysis) throws InterruptedException {
        try (AskTell<Optimum> run = RunningProduct.PLATFORM
                .service(Optimization.class)
                .askTell(TieRod.problem().define("a", 2), TieRod.OUTPUTS, analysis, Plan.defaults())) {
            List<Integer> sizes = serve(run);
            assertThat(run.result().design().get("a")).isCloseTo(1, within(1e-3));
            return sizes;
        }
    }

    @Test
    void mistakesOfTheHostAreNamedAndClosingCancels() throws InterruptedException {
        AskTell<Result> run = RELIABILITY.askTell(TieRod.problem(), TieRod.OUTPUTS, FORM.withBatch(8));
        List<AskTell.Call> calls = run.ask();
        AskTell.Call first = calls.get(0);
        assertThat(first.inputs()).containsOnlyKeys("R", "S", "a", "density");
        assertThatThrownBy(() -> first.get("dens")).hasMessageContaining("density");
        assertThatThrownBy(() -> first.tell(1)).hasMessageContaining("3 outputs");
        first.tell(1, 2, 3);
        assertThatThrownBy(() -> first.tell(1, 2, 3)).hasMessageContaining("told already");
        assertThatThrownBy(run::result).hasMessageContaining("has not ended");
        run.close();
        calls.get(1).tell(1, 2, 3);
        assertThat(RunningProduct.codes(run.result())).contains("cancelled");
    }

    @Test
    void aFailedRunEndsTheAnalysisWithItsCause() throws InterruptedException {
        IOException lost = new IOException("node lost");
        try (AskTell<Result> run = RELIABILITY.askTell(TieRod.problem(), TieRod.OUTPUTS, FORM)) {
            for (List<AskTell.Call> calls = run.ask(); !calls.isEmpty(); calls = run.ask()) {
                calls.forEach(call -> call.fail(lost));
            }
            assertThatThrownBy(run::result).hasMessageContaining("node lost").hasCause(lost);
        }
    }
}

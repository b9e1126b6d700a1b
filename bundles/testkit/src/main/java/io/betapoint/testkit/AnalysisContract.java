package io.betapoint.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.betapoint.api.Analysis;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;

/** The tests that an analysis must pass when it uses the method, solver or reduction under test. */
public abstract class AnalysisContract extends ServiceContract {
    /** Phi(-2), from Abramowitz and Stegun's Table 26.1. */
    static final double PF_AT_BETA_2 = 0.022750131948179;

    /** Too few calls for any method: one value and its gradient in three variables already take four. */
    private static final int TINY_BUDGET = 3;

    /** More than two analyses overlap, while the test stays short. */
    private static final int CONCURRENT_ANALYSES = 3;

    AnalysisContract(String kind, String name) {
        super(kind, name);
    }

    /** Returns an analysis that uses the service. Override it to set an option that the service needs. */
    protected abstract Analysis analysis();

    /** Returns the error allowed in pf, relative to the smaller of pf and 1 - pf. */
    protected abstract double tolerance();

    @Override
    void addClauses(Map<String, Executable> clauses) {
        clauses.put("is right on a plane", () -> assertRight(PF_AT_BETA_2, run(plane(2))));
        clauses.put(
                "is right or flagged where the origin fails",
                () -> assertRightOrFlagged(1 - PF_AT_BETA_2, run(plane(-2))));
        clauses.put("gives no confident figure where nothing fails", this::findsNoFailureWhereThereIsNone);
        clauses.put("keeps the budget, and says that it ran out", this::keepsTheBudget);
        clauses.put("ends when it is cancelled", this::endsWhenCancelled);
        clauses.put("hides no failure of the model", this::hidesNoFailure);
        clauses.put("gives one result on any threads, and in concurrent analyses", this::keepsNoState);
    }

    final Result run(Problem problem) {
        return Host.RELIABILITY.analyze(problem, analysis());
    }

    final void assertRight(double pf, Result result) {
        assertTrue(result.status() != Status.INCONCLUSIVE, result.toString());
        assertEquals(pf, result.pf().orElseThrow(), tolerance() * Math.min(pf, 1 - pf), result.toString());
        assertEquals(pf > 0.5, result.beta().orElseThrow() < 0, "beta has the wrong sign in " + result);
    }

    final void assertRightOrFlagged(double pf, Result result) {
        // Accept an interval that covers pf. A sampling method controls the relative error of pf, so for a pf near 1 it
        // may miss the tolerance on 1 - pf.
        boolean covered =
                result.interval().filter(interval -> interval.contains(pf)).isPresent();
        // That the medians fail is a remark on the problem, and excuses no wrong figure.
        boolean doubted =
                result.warnings().stream().anyMatch(warning -> !warning.code().equals("fails-at-medians"));
        if (!doubted && !covered) {
            assertRight(pf, result);
        }
    }

    static Problem plane(double beta) {
        return Host.standardNormalProblem(3, u -> plane(beta, u));
    }

    private static double plane(double beta, double[] u) {
        return beta - (2 * u[0] - 2 * u[1] + u[2]) / 3;
    }

    private void findsNoFailureWhereThereIsNone() {
        Result result = Host.RELIABILITY.analyze(
                Host.standardNormalProblem(2, u -> 1 + Math.pow(u[0] - 1, 2) + u[1] * u[1]),
                analysis().withMaxCalls(2_000));
        assertTrue(!result.warnings().isEmpty() || result.pf().orElseThrow() < 1e-12, result.toString());
    }

    private void keepsTheBudget() {
        AtomicLong calls = new AtomicLong();
        Result result = Host.RELIABILITY.analyze(counted(calls), analysis().withMaxCalls(TINY_BUDGET));
        assertEquals(Status.INCONCLUSIVE, result.status(), result.toString());
        assertEquals(calls.get(), result.calls());
        assertTrue(calls.get() <= TINY_BUDGET, result.toString());
    }

    private void endsWhenCancelled() {
        AtomicLong calls = new AtomicLong();
        Result result = Host.RELIABILITY.analyze(counted(calls), analysis().withThreads(1), new Monitor() {
            @Override
            public boolean cancelled() {
                return calls.get() > 0;
            }
        });
        assertEquals(Status.INCONCLUSIVE, result.status(), result.toString());
        assertTrue(
                result.warnings().stream().anyMatch(warning -> warning.code().equals("cancelled")), result.toString());
    }

    private void hidesNoFailure() {
        assertThrows(
                ModelFailedException.class,
                () -> run(Host.standardNormalProblem(2, u -> {
                    throw new IllegalStateException("the mesh is distorted");
                })));
        // This model returns NaN in and near the failure region. A method may recover from that, but must then be right
        // or give a warning.
        Problem cutOff = Host.standardNormalProblem(3, u -> plane(2, u) < 1 ? Double.NaN : plane(2, u));
        try {
            Result result = run(cutOff);
            assertRightOrFlagged(PF_AT_BETA_2, result);
        } catch (ModelFailedException reported) {
            assertTrue(String.valueOf(reported.getMessage()).contains("not a number"), reported.getMessage());
        }
    }

    private void keepsNoState() {
        List<Problem> problems = IntStream.range(0, CONCURRENT_ANALYSES)
                .mapToObj(k -> Host.standardNormalProblem(2, u -> 1.5 + 0.1 * k - u[0] + 0.05 * u[1] * u[1]))
                .toList();
        List<CompletableFuture<Result>> together = problems.stream()
                .map(problem -> Host.RELIABILITY.submit(problem, analysis().withThreads(CONCURRENT_ANALYSES)))
                .toList();
        for (int k = 0; k < CONCURRENT_ANALYSES; k++) {
            Result alone = Host.RELIABILITY.analyze(problems.get(k), analysis().withThreads(1));
            assertEquals(alone.pf(), together.get(k).join().pf());
            assertEquals(alone.calls(), together.get(k).join().calls());
        }
    }

    private static Problem counted(AtomicLong calls) {
        return Host.standardNormalProblem(3, u -> {
            calls.incrementAndGet();
            return plane(2, u);
        });
    }
}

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

/** What an analysis must still satisfy with a given method, solver or reduction in it. */
public abstract class AnalysisContract extends ServiceContract {
    /** Phi(-2), from Abramowitz and Stegun's Table 26.1. */
    static final double TAIL_AT_2 = 0.022750131948179;

    private static final int FEW_CALLS = 3;
    private static final int CONCURRENT = 3;

    AnalysisContract(String kind, String name) {
        super(kind, name);
    }

    /** An analysis that uses the service. Override it to set an option that the service needs. */
    protected abstract Analysis analysis();

    /** The error allowed in pf, relative to the smaller of pf and 1 - pf. */
    protected abstract double tolerance();

    @Override
    void addClauses(Map<String, Executable> clauses) {
        clauses.put("is right on a plane", () -> assertRight(TAIL_AT_2, run(plane(2))));
        clauses.put(
                "is right or flagged where the origin fails",
                () -> assertRightOrFlagged(1 - TAIL_AT_2, run(plane(-2))));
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
        // A sampling method aims at a relative error of pf, which near 1 leaves 1 - pf much less certain.
        boolean covered =
                result.interval().filter(interval -> interval.contains(pf)).isPresent();
        if (result.warnings().isEmpty() && !covered) {
            assertRight(pf, result);
        }
    }

    static Problem plane(double beta) {
        return Host.standard(3, u -> plane(beta, u));
    }

    private static double plane(double beta, double[] u) {
        return beta - (2 * u[0] - 2 * u[1] + u[2]) / 3;
    }

    private void findsNoFailureWhereThereIsNone() {
        Result result = Host.RELIABILITY.analyze(
                Host.standard(2, u -> 1 + Math.pow(u[0] - 1, 2) + u[1] * u[1]),
                analysis().withMaxCalls(2_000));
        assertTrue(!result.warnings().isEmpty() || result.pf().orElseThrow() < 1e-12, result.toString());
    }

    private void keepsTheBudget() {
        AtomicLong calls = new AtomicLong();
        Result result = Host.RELIABILITY.analyze(counted(calls), analysis().withMaxCalls(FEW_CALLS));
        assertEquals(Status.INCONCLUSIVE, result.status(), result.toString());
        assertEquals(calls.get(), result.calls());
        assertTrue(calls.get() <= FEW_CALLS, result.toString());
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
                () -> run(Host.standard(2, u -> {
                    throw new IllegalStateException("the mesh is distorted");
                })));
        // No value anywhere near the failure region: stepping back is allowed, but not in silence.
        Problem cutOff = Host.standard(3, u -> plane(2, u) < 1 ? Double.NaN : plane(2, u));
        try {
            Result result = run(cutOff);
            assertRightOrFlagged(TAIL_AT_2, result);
        } catch (ModelFailedException reported) {
            assertTrue(String.valueOf(reported.getMessage()).contains("not a number"), reported.getMessage());
        }
    }

    private void keepsNoState() {
        List<Problem> problems = IntStream.range(0, CONCURRENT)
                .mapToObj(k -> Host.standard(2, u -> 1.5 + 0.1 * k - u[0] + 0.05 * u[1] * u[1]))
                .toList();
        List<CompletableFuture<Result>> together = problems.stream()
                .map(problem -> Host.RELIABILITY.submit(problem, analysis().withThreads(CONCURRENT)))
                .toList();
        for (int k = 0; k < CONCURRENT; k++) {
            Result alone = Host.RELIABILITY.analyze(problems.get(k), analysis().withThreads(1));
            assertEquals(alone.pf(), together.get(k).join().pf());
            assertEquals(alone.calls(), together.get(k).join().calls());
        }
    }

    private static Problem counted(AtomicLong calls) {
        return Host.standard(3, u -> {
            calls.incrementAndGet();
            return plane(2, u);
        });
    }
}

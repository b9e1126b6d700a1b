package io.betapoint.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.model.Executor;
import java.util.Map;
import org.junit.jupiter.api.function.Executable;

/** What an {@link Executor} must satisfy: where the calls run changes nothing in the result. */
public abstract class ExecutorContract extends ServiceContract {
    /**
     * Enough samples to see failures at a pf of a few percent, and few enough for an executor that starts a process for
     * each.
     */
    private static final int SAMPLE_COUNT = 200;

    protected ExecutorContract(Executor executor) {
        this(Host.register(Executor.class, executor));
    }

    /** Tests an installed executor, given by its name. */
    protected ExecutorContract(String name) {
        super("executor", name);
    }

    /** Returns a problem that the executor can run. Its pf must be at least a few percent. */
    protected Problem problem() {
        return Problem.builder()
                .variable("u", "normal", Map.of("size", 2, "mean", 0, "std", 1))
                .limitState("1 - u[1] + 0.1*u[2]^2")
                .build();
    }

    /** Returns the analysis with the executor chosen. Override it to set an option that the executor needs. */
    protected Analysis through(Analysis analysis) {
        return analysis.with("executor", name());
    }

    @Override
    void addClauses(Map<String, Executable> clauses) {
        clauses.put(
                "leaves a search as it is", () -> assertSame(Analysis.of("form").withBlackBox(true)));
        clauses.put(
                "leaves sampling as it is",
                () -> assertSame(Analysis.of("monte-carlo").withSamples(SAMPLE_COUNT)));
        clauses.put("keeps the budget", () -> {
            Result result = Host.RELIABILITY.analyze(
                    problem(), through(Analysis.of("monte-carlo").withMaxCalls(SAMPLE_COUNT / 10)));
            assertEquals(Status.INCONCLUSIVE, result.status());
            assertTrue(result.calls() <= SAMPLE_COUNT / 10, result.toString());
        });
    }

    private void assertSame(Analysis analysis) {
        Result here = Host.RELIABILITY.analyze(problem(), analysis.withThreads(1));
        Result there = Host.RELIABILITY.analyze(problem(), through(analysis));
        assertTrue(here.pf().orElse(0) > 0, "the problem shows nothing: " + here);
        assertEquals(here.pf(), there.pf());
        assertEquals(here.calls(), there.calls());
    }
}

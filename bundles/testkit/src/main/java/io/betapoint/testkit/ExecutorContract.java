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
    private static final int SAMPLES = 200;

    protected ExecutorContract(Executor executor) {
        this(Host.offer(Executor.class, executor));
    }

    /** For an executor that the product has. */
    protected ExecutorContract(String name) {
        super("executor", name);
    }

    /** A problem of a kind that the executor takes, with a pf of at least a few percent. */
    protected Problem problem() {
        return Problem.builder()
                .variable("u", "normal", Map.of("size", 2, "mean", 0, "std", 1))
                .limitState("1 - u[1] + 0.1*u[2]^2")
                .build();
    }

    /** Puts the executor into an analysis. Override it to set an option that the executor needs. */
    protected Analysis through(Analysis analysis) {
        return analysis.with("executor", name());
    }

    @Override
    void addClauses(Map<String, Executable> clauses) {
        clauses.put(
                "leaves a search as it is", () -> assertSame(Analysis.of("form").withBlackBox(true)));
        clauses.put(
                "leaves sampling as it is",
                () -> assertSame(Analysis.of("monte-carlo").withSamples(SAMPLES)));
        clauses.put("keeps the budget", () -> {
            Result result = Host.RELIABILITY.analyze(
                    problem(), through(Analysis.of("monte-carlo").withMaxCalls(SAMPLES / 10)));
            assertEquals(Status.INCONCLUSIVE, result.status());
            assertTrue(result.calls() <= SAMPLES / 10, result.toString());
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

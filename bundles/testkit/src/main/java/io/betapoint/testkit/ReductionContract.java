package io.betapoint.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.method.Reduction;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.function.Executable;

/** What a {@link Reduction} must satisfy. */
public abstract class ReductionContract extends AnalysisContract {
    /** The variables of the test problems, many more than the two that matter. */
    private static final int DIMENSION = 60;

    protected ReductionContract(Reduction reduction) {
        this(Host.register(Reduction.class, reduction));
    }

    /** Tests an installed reduction, given by its name. */
    protected ReductionContract(String name) {
        super("reduction", name);
    }

    @Override
    protected Analysis analysis() {
        return Analysis.of("form").withReduction(name());
    }

    @Override
    protected double tolerance() {
        return 0.1;
    }

    @Override
    void addClauses(Map<String, Executable> clauses) {
        super.addClauses(clauses);
        // Two variables dominate. The small weights of the others add only 6e-7 to a variance of 1, so beta is still
        // about 2.
        Problem sparse = Host.standardNormalProblem(
                DIMENSION,
                u -> 2 - 0.6 * u[6] - 0.8 * u[40] - 1e-4 * Arrays.stream(u).sum());
        clauses.put("keeps the strong variables, and answers in the whole space", () -> {
            Result result = run(sparse);
            assertRight(PF_AT_BETA_2, result);
            assertEquals(
                    Set.of("u[7]", "u[41]"),
                    Set.copyOf(result.reduction().orElseThrow().important()));
            Map<String, Double> u = result.designPoints().get(0).u();
            assertEquals(DIMENSION, u.size());
            assertEquals(1.6, u.getOrDefault("u[41]", Double.NaN), tolerance());
        });
        clauses.put(
                "serves a method that samples",
                () -> assertRight(
                        PF_AT_BETA_2,
                        Host.RELIABILITY.analyze(sparse, analysis().with("method", "monte-carlo"))));
        clauses.put(
                "is right or flagged where all variables matter alike",
                () -> assertRightOrFlagged(
                        PF_AT_BETA_2,
                        run(Host.standardNormalProblem(
                                DIMENSION, u -> 2 - Arrays.stream(u).sum() / Math.sqrt(DIMENSION)))));
    }
}

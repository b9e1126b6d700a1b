package io.betapoint.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.betapoint.api.Analysis;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.method.Solver;
import java.util.Map;
import org.junit.jupiter.api.function.Executable;

/** What a {@link Solver} must satisfy. It is tested under {@code form}, whose beta is the solver's own. */
public abstract class SolverContract extends AnalysisContract {
    protected SolverContract(Solver solver) {
        this(Host.register(Solver.class, solver));
    }

    /** Tests an installed solver, given by its name. */
    protected SolverContract(String name) {
        super("solver", name);
    }

    @Override
    protected Analysis analysis() {
        return Analysis.of("form").withSolver(name());
    }

    /** Returns the relative error allowed in pf, which is also the absolute error allowed in beta. */
    @Override
    protected double tolerance() {
        return 0.005;
    }

    @Override
    void addClauses(Map<String, Executable> clauses) {
        super.addClauses(clauses);
        clauses.put("finds the nearest point of a curved surface, in any unit of g", () -> {
            for (double unit : new double[] {1, 1e-9, 1e9}) {
                // The failure region is a disc of radius 5 around (4.8, 6.4), which is 8 from the origin, so beta is 3.
                assertPoint(
                        3,
                        new double[] {1.8, 2.4},
                        run(Host.standardNormalProblem(
                                2, u -> unit * (Math.pow(u[0] - 4.8, 2) + Math.pow(u[1] - 6.4, 2) - 25))));
            }
        });
        clauses.put(
                "turns from the first gradient towards the design point",
                () ->
                        // The surface is the plane 0.6 u1 + 0.8 u2 = 2. The positive factor leaves it in place, but
                        // turns the gradient everywhere else.
                        assertPoint(
                                2,
                                new double[] {1.2, 1.6},
                                run(Host.standardNormalProblem(
                                        2, u -> (2 - 0.6 * u[0] - 0.8 * u[1]) * Math.exp(0.1 * u[0] - 0.1 * u[1])))));
        clauses.put(
                "signs beta where the origin fails",
                () -> assertPoint(
                        -2,
                        new double[] {-1.2, -1.6},
                        run(Host.standardNormalProblem(2, u -> -2 - 0.6 * u[0] - 0.8 * u[1]))));
        clauses.put("finds no point where g is constant", () -> {
            Result result = run(Host.standardNormalProblem(2, u -> 1));
            assertEquals(Status.INCONCLUSIVE, result.status(), result.toString());
            assertTrue(result.designPoints().isEmpty());
        });
    }

    private void assertPoint(double beta, double[] u, Result result) {
        assertEquals(Status.APPROXIMATE, result.status(), result.toString());
        Result.DesignPoint point = result.designPoints().get(0);
        assertEquals(beta, point.beta(), tolerance());
        // Allow the point the square root of beta's tolerance, because beta is stationary at the design point.
        assertArrayEquals(
                u, point.u().values().stream().mapToDouble(Double::doubleValue).toArray(), Math.sqrt(tolerance()));
    }
}

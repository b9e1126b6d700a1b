package io.betapoint.optimizer.sqp;

import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.design.Optimizer;
import io.betapoint.api.design.Subproblem;
import java.util.Arrays;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/**
 * Schittkowski's sequential quadratic programming, from Hipparchus. The library has no bounds or scaling and does not
 * report why it ended, so {@link HipparchusRun} supplies those and {@link DesignIterate} tests optimality. Where no
 * feasible step exists, a {@link FeasibilityProblem} first minimizes the worst violation.
 */
@Component(property = {Service.NAME + "=sqp", Service.DEFAULT + "=true"})
public final class SqpOptimizer implements Optimizer {
    private static final Option OPTIMALITY = Option.number(
                    "optimality", 1e-12, 0.01, "The gain still to be had, as a share of the objective's own scale")
            .byDefault("1e-5");
    private static final Option STEPS = Option.whole("steps", 1, 100_000, "The most iterations in one cycle")
            .byDefault("100");

    /** The most runs of the library in one descent. That many cuts shorten the first step to about a millionth. */
    private static final int MAX_RESTARTS = 8;

    /**
     * A stalled design is accepted at this multiple of the tolerance, since gradients from searches or rounded values
     * are inexact. The factor is a judgement; at the default tolerance it forgoes 0.03% of the objective's scale.
     */
    private static final double STALLED_TOLERANCE_FACTOR = 30;

    /** The first step is half the variables' scales, so that it does not carry a positive size through zero. */
    private static final double FIRST_STEP_SCALE = 0.5;

    /** A run without progress is repeated with a step this many times shorter, since each run costs several calls. */
    private static final int STEP_CUT_FACTOR = 5;

    /** Feasibility is restored at most this many times. Losing it again means that the two phases are cycling. */
    private static final int MAX_RESTORATIONS = 2;

    @Override
    public String summary() {
        return "Sequential quadratic programming, by Hipparchus";
    }

    @Override
    public List<Option> options() {
        return List.of(OPTIMALITY, STEPS);
    }

    @Override
    public Ending minimize(Subproblem problem) {
        SqpStoppingRule stopping = new SqpStoppingRule(
                problem.option(OPTIMALITY).orElseThrow().number("optimality"),
                problem.option(STEPS).orElseThrow().whole("steps", 1));
        double[] from = problem.start();
        for (int round = 0; ; round++) {
            DesignIterate reached = descend(problem, from, stopping);
            if (reached.isFeasible()) {
                return isMinimum(reached, stopping) ? Ending.CONVERGED : Ending.STALLED;
            }
            FeasibilityProblem feasibility = new FeasibilityProblem(problem, reached);
            DesignIterate least = descend(feasibility, feasibility.start(), stopping);
            from = FeasibilityProblem.design(least.design());
            if (round == MAX_RESTORATIONS || DesignIterate.violation(problem, from) > problem.tolerance()) {
                return round < MAX_RESTORATIONS && isMinimum(least, stopping) ? Ending.INFEASIBLE : Ending.STALLED;
            }
        }
    }

    private static boolean isMinimum(DesignIterate iterate, SqpStoppingRule stopping) {
        return iterate.isFeasible() && iterate.kktResidual() <= STALLED_TOLERANCE_FACTOR * stopping.optimality();
    }

    /**
     * Restarts the library from the best point so far, with a shorter first step if the last run found no better one.
     */
    private static DesignIterate descend(Subproblem problem, double[] from, SqpStoppingRule stopping) {
        DesignIterate best = DesignIterate.first(problem, from);
        double stepScale = FIRST_STEP_SCALE;
        for (int attempt = 0; attempt < MAX_RESTARTS && !stopping.stopsAt(best); attempt++) {
            DesignIterate reached = new HipparchusRun(problem, best, stepScale, stopping).run();
            if (Arrays.equals(reached.design(), best.design())) {
                if (isMinimum(best, stopping)) {
                    break;
                }
                stepScale /= STEP_CUT_FACTOR;
            }
            best = reached;
        }
        problem.accept(best.design());
        return best;
    }
}

package io.betapoint.optimizer.sqp;

import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.design.Optimizer;
import io.betapoint.api.design.Subproblem;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/**
 * Sequential quadratic programming. An {@link SqpDescent} lowers the objective, and where it cannot reach a feasible
 * design, another minimizes the worst violation as a {@link FeasibilityProblem}.
 */
@Component(property = {Service.NAME + "=sqp", Service.DEFAULT + "=true"})
public final class SqpOptimizer implements Optimizer {
    private static final Option OPTIMALITY = Option.number(
                    "optimality", 1e-12, 0.01, "The gain still to be had, as a share of the objective's own scale")
            .byDefault("1e-5");
    private static final Option STEPS = Option.whole("steps", 1, 100_000, "The most iterations in one cycle")
            .byDefault("100");

    /** The first step is half the variables' scales, so that it does not carry a positive size through zero. */
    private static final double FIRST_MOVE_LIMIT = 0.5;

    /** A descent that has lost feasibility for good is repeated with steps this many times shorter. */
    private static final int STEP_CUT_FACTOR = 5;

    /** Feasibility is restored at most this many times. Losing it again means that the two phases are cycling. */
    private static final int MAX_RESTORATIONS = 4;

    /** A least violation is measured against the one at its start, so it holds only if that was not far greater. */
    private static final double MIN_VIOLATION_SHARE = 0.1;

    /** A least violation need not be known to more digits than these, whatever is asked of the objective. */
    private static final double RESTORATION_OPTIMALITY = 1e-6;

    /** As many as the default for the objective. They are counted apart, so that a design ends feasible if it can. */
    private static final int RESTORATION_STEPS = 100;

    /** A violation that could fall by only this share is taken for the least, as a stalled design is by default. */
    private static final double MAX_VIOLATION_GAIN = 3e-4;

    @Override
    public String summary() {
        return "Sequential quadratic programming, with a dual active-set method for each step";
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
        DesignIterate from = DesignIterate.first(problem, problem.start());
        Optional<DesignIterate> bestFeasible = Optional.empty();
        double moveLimit = FIRST_MOVE_LIMIT;
        for (int round = 0; round <= MAX_RESTORATIONS && from.isFinite(); round++) {
            SqpDescent descent = new SqpDescent(problem, from, moveLimit, stopping);
            DesignIterate reached = descent.run();
            if (stopping.isMinimum(reached)) {
                return Ending.CONVERGED;
            }
            bestFeasible = Stream.concat(bestFeasible.stream(), descent.bestFeasible().stream())
                    .min(Comparator.comparingDouble(iterate -> iterate.objective));
            if (reached.isFeasible()) {
                break;
            }
            FeasibilityProblem feasibility = new FeasibilityProblem(problem, reached);
            DesignIterate least = new SqpDescent(
                            feasibility,
                            DesignIterate.first(feasibility, feasibility.start()),
                            FIRST_MOVE_LIMIT,
                            new SqpStoppingRule(RESTORATION_OPTIMALITY, RESTORATION_STEPS))
                    .run();
            from = DesignIterate.first(problem, FeasibilityProblem.design(least.design()));
            if (!from.isFeasible() && from.violation() > MIN_VIOLATION_SHARE * reached.violation()) {
                if (bestFeasible.isEmpty()) {
                    return least.kktResidual() <= MAX_VIOLATION_GAIN ? Ending.INFEASIBLE : Ending.STALLED;
                }
                from = bestFeasible.get();
                moveLimit /= STEP_CUT_FACTOR;
            }
        }
        bestFeasible.ifPresent(best -> problem.accept(best.design()));
        return bestFeasible.filter(stopping::isMinimum).isPresent() ? Ending.CONVERGED : Ending.STALLED;
    }
}

package io.betapoint.optimizer.sqp;

import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.design.Optimizer;
import io.betapoint.api.design.Subproblem;
import java.util.Arrays;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/**
 * Schittkowski's SQP method, from Hipparchus. That knows neither bounds nor scales, and does not say how it has ended,
 * so each {@link Attempt} is watched from outside. Where no feasible step exists, the worst violation is minimized
 * first.
 */
@Component(property = {Service.NAME + "=sqp", Service.DEFAULT + "=true"})
public final class SqpOptimizer implements Optimizer {
    private static final Option OPTIMALITY = Option.number(
                    "optimality", 1e-12, 0.01, "The gain still to be had, as a share of the objective's own scale")
            .byDefault("1e-5");
    private static final Option STEPS = Option.whole("steps", 1, 100_000, "The most iterations in one cycle")
            .byDefault("100");
    private static final int ATTEMPTS = 8;

    /** Gradients from a search or from rounded values are askew, so steps stop helping short of the tolerance. */
    private static final double NEAR_ENOUGH = 30;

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
        Progress progress = new Progress(
                problem.option(OPTIMALITY).orElseThrow().number("optimality"),
                problem.option(STEPS).orElseThrow().whole("steps", 1));
        double[] from = problem.start();
        for (int round = 0; ; round++) {
            Iterate reached = descend(problem, from, progress);
            if (reached.isFeasible()) {
                return isMinimum(reached, progress) ? Ending.CONVERGED : Ending.STALLED;
            }
            Elastic elastic = new Elastic(problem, reached);
            Iterate least = descend(elastic, elastic.start(), progress);
            from = Elastic.design(least.design());
            if (round == 2 || Iterate.violation(problem, from) > problem.tolerance()) {
                return round < 2 && isMinimum(least, progress) ? Ending.INFEASIBLE : Ending.STALLED;
            }
        }
    }

    private static boolean isMinimum(Iterate iterate, Progress progress) {
        return iterate.isFeasible() && iterate.gain() <= NEAR_ENOUGH * progress.optimality();
    }

    /** Starts again from the best point, with shorter steps if the last attempt found none better. */
    private static Iterate descend(Subproblem problem, double[] from, Progress progress) {
        Iterate best = Iterate.first(problem, from);
        double reach = 0.5;
        for (int attempt = 0; attempt < ATTEMPTS && !progress.ends(best); attempt++) {
            Iterate reached = new Attempt(problem, best, reach, progress).run();
            if (Arrays.equals(reached.design(), best.design())) {
                if (isMinimum(best, progress)) {
                    break;
                }
                reach /= 5;
            }
            best = reached;
        }
        problem.accept(best.design());
        return best;
    }
}

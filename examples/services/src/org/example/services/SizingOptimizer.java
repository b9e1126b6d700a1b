package org.example.services;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Interval;
import io.betapoint.api.Place;
import io.betapoint.api.design.Optimizer;
import io.betapoint.api.design.Subproblem;
import io.betapoint.pluginkit.RootFinder;
import java.util.function.DoubleUnaryOperator;

/** An optimizer for a single size, with which both the cost and every margin grow. */
public final class SizingOptimizer implements Optimizer {
    @Override
    public String summary() {
        return "Finds the least value of one design variable that meets all constraints";
    }

    @Override
    public Ending minimize(Subproblem problem) {
        if (problem.bounds().size() != 1) {
            throw new BadInputException(Place.NONE, "the optimizer sizing takes one design variable");
        }
        Interval bounds = problem.bounds().get(0);
        DoubleUnaryOperator margin = size -> problem.constraints().stream()
                .mapToDouble(constraint -> constraint.value(new double[] {size}))
                .min()
                .orElse(1);
        boolean feasible = margin.applyAsDouble(bounds.upper()) >= 0;
        double size = RootFinder.between(margin, bounds.lower(), bounds.upper())
                .orElse(feasible ? bounds.lower() : bounds.upper());
        problem.accept(new double[] {size});
        return feasible ? Ending.CONVERGED : Ending.INFEASIBLE;
    }
}

package io.betapoint.solver.sqp;

import io.betapoint.algorithms.designpoint.DesignPointIteration;
import io.betapoint.algorithms.designpoint.SearchFunction;
import io.betapoint.algorithms.designpoint.SqpStepRule;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Solver;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/**
 * Sequential quadratic programming with limited-memory BFGS updates (Nocedal 1980). It learns the surface's curvature
 * from its own steps, and so needs fewer gradients than HL-RF where the curvature is large.
 */
@Component(property = Service.NAME + "=sqp")
public final class Sqp implements Solver {
    @Override
    public String summary() {
        return "Sequential quadratic programming with limited-memory BFGS, for strongly curved surfaces";
    }

    @Override
    public List<Option> options() {
        return List.of(DesignPointIteration.TOLERANCE, DesignPointIteration.ITERATIONS);
    }

    @Override
    public Search search(LimitState g, Context context) {
        return DesignPointIteration.search(SearchFunction.of(g), context, SqpStepRule::new);
    }
}

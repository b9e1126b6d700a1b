package io.betapoint.solver.hlrf;

import io.betapoint.algorithms.designpoint.DesignPointIteration;
import io.betapoint.algorithms.designpoint.HlrfSteps;
import io.betapoint.algorithms.designpoint.ImprovedHlrfStepRule;
import io.betapoint.algorithms.designpoint.SearchFunction;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Solver;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/**
 * The improved HL-RF iteration of Zhang and Der Kiureghian (1995). It halves the step of {@link HlrfSteps} until that
 * lowers the merit function |u|^2 / 2 + c |g|. Where that converges slowly, {@link ImprovedHlrfStepRule} goes on with
 * SQP steps.
 */
@Component(property = {Service.NAME + "=ihlrf", Service.DEFAULT + "=true"})
public final class ImprovedHlrf implements Solver {
    @Override
    public String summary() {
        return "HL-RF with a line search, which converges on curved surfaces too";
    }

    @Override
    public List<Option> options() {
        return List.of(DesignPointIteration.TOLERANCE, DesignPointIteration.ITERATIONS);
    }

    @Override
    public Search search(LimitState g, Context context) {
        return DesignPointIteration.search(SearchFunction.of(g), context, ImprovedHlrfStepRule::new);
    }
}

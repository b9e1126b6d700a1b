package io.betapoint.solver.hlrf;

import io.betapoint.algorithms.designpoint.DesignPointIteration;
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
 * The iteration of Hasofer and Lind (1974) and Rackwitz and Fiessler (1978), which always takes the full step of {@link
 * HlrfSteps}. It can cycle without converging on a strongly curved surface.
 */
@Component(property = Service.NAME + "=hlrf")
public final class Hlrf implements Solver {

    @Override
    public String summary() {
        return "Hasofer-Lind-Rackwitz-Fiessler iteration with full steps";
    }

    @Override
    public List<Option> options() {
        return List.of(DesignPointIteration.TOLERANCE, DesignPointIteration.ITERATIONS);
    }

    @Override
    public Search search(LimitState g, Context context) {
        return DesignPointIteration.search(SearchFunction.of(g), context, FullStepRule::new);
    }
}

package io.betapoint.solver.multistart;

import io.betapoint.algorithms.designpoint.DesignPointIteration;
import io.betapoint.algorithms.designpoint.HlrfSteps;
import io.betapoint.algorithms.designpoint.SearchFunction;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.DesignPointCache;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Solver;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Finds one design point as ihlrf does, then probes far out for regions that it does not explain. */
@Component(property = Service.NAME + "=multistart")
public final class Multistart implements Solver {
    private static final Option PROBES = Option.whole(
                    "probes", 1, 100_000, "How many far points must show nothing new before the search ends")
            .byDefault("48");

    @Override
    public String summary() {
        return "Every design point: searches again from far points that those found do not explain";
    }

    @Override
    public List<Option> options() {
        return List.of(PROBES, DesignPointIteration.TOLERANCE, DesignPointIteration.ITERATIONS);
    }

    @Override
    public Search search(LimitState g, Context context) {
        Search first = g.ability(DesignPointCache.class)
                .flatMap(DesignPointCache::search)
                .orElseGet(() ->
                        DesignPointIteration.search(SearchFunction.of(g), context, () -> HlrfSteps::improvedHlrf));
        return new Exploration(g, first, (int) context.number(PROBES), context).run();
    }
}

package io.betapoint.solver.multistart;

import io.betapoint.algorithms.designpoint.DesignPointIteration;
import io.betapoint.algorithms.designpoint.ImprovedHlrfStepRule;
import io.betapoint.algorithms.designpoint.SearchFunction;
import io.betapoint.algorithms.region.DesignPointRefinement;
import io.betapoint.algorithms.region.RegionSearch;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.DesignPointCache;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Solver;
import io.betapoint.api.method.Tangent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Finds one design point as ihlrf does, and then every other failure region by a {@link RegionSearch}. */
@Component(property = Service.NAME + "=multistart")
public final class Multistart implements Solver {
    private static final Option PROBES = Option.whole(
            "probes",
            1,
            100_000,
            "How many far points must show nothing new before the search ends (default: 48 to 280, by the dimension)");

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
                .orElseGet(() -> DesignPointIteration.search(SearchFunction.of(g), context, ImprovedHlrfStepRule::new));
        RegionSearch search = new RegionSearch(g, first.designPoints(), context);
        context.option(PROBES).ifPresent(count -> search.useProbes((int) count.whole(PROBES.name(), 1)));
        search.explore();
        double beta = search.regions().isEmpty() ? 0 : search.nearestBeta();
        search.complete(beta);
        List<Warning> warnings = new ArrayList<>();
        Search all = search.outcome(beta, region -> {
            Optional<Tangent> point = DesignPointRefinement.refined(region, search.event(), g, context);
            if (point.isEmpty() && warnings.isEmpty()) {
                warnings.add(RegionSearch.unresolvedAt(region.beta()));
            }
            return point;
        });
        // The first search's doubts about other points are answered where others were found.
        boolean more = !first.designPoints().containsAll(all.designPoints());
        first.warnings().stream()
                .filter(warning -> !more || warning.code().equals("not-a-number"))
                .forEach(warnings::add);
        return all.withWarnings(warnings).withHistory(first.history());
    }
}

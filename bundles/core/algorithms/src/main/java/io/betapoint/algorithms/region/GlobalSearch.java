package io.betapoint.algorithms.region;

import io.betapoint.algorithms.designpoint.DesignPointSearches;
import io.betapoint.api.method.Branches;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Inexpensive;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.Search;
import io.betapoint.api.model.Differentiable;
import java.util.List;
import java.util.Optional;

/** Runs a {@link RegionSearch} for a sampler, from and into the limit state's cache of design points. */
public final class GlobalSearch {
    /**
     * Refining a design point takes about three gradients, which up to this many variables is a small part of a run.
     * Under {@code --batch} it would add half to the rounds, and is left out.
     */
    private static final int MAX_REFINED_DIMENSION = 16;

    /** Exact gradients cost no calls, but the iteration and its line searches do. */
    private static final int MAX_REFINED_POINTS = 50;

    /** The solver runs on a system only to give the result its history, which is not worth more searches than this. */
    private static final int MAX_SOLVED_CUT_SETS = 12;

    private GlobalSearch() {}

    /** The design points of all regions. If the user has named a solver, they are that solver's alone. */
    public static Search designPoints(DesignPointSearches searches, Context context) {
        if (context.analysis().setting("solver").isPresent() || searches.cache().isGlobal()) {
            return searches.nearest(context);
        }
        RegionSearch search = begin(searches, context);
        search.explore();
        double beta = search.regions().isEmpty() ? 0 : search.nearestBeta();
        search.complete(beta);
        return store(search, beta, searches, context);
    }

    /** Starts from the solver's design points. A system's modes share calls, so they mostly do without the solver. */
    public static RegionSearch begin(DesignPointSearches searches, Context context) {
        LimitState g = searches.limitState();
        boolean solve =
                g.ability(Modes.class).map(modes -> isSolvedCheaply(g, modes)).orElse(true)
                        || context.analysis().setting("solver").isPresent();
        OrdinaryCalls.prefetch(g, context);
        return new RegionSearch(g, solve ? searches.nearest(context).designPoints() : List.of(), context);
    }

    /** A formula's branch may never fail, and then takes all of a solver's iterations. */
    private static boolean isSolvedCheaply(LimitState g, Modes modes) {
        return g.ability(Differentiable.class).isPresent()
                && modes.cutSets().size() <= MAX_SOLVED_CUT_SETS
                && (g.ability(Branches.class).isEmpty()
                        || g.ability(Inexpensive.class).isPresent());
    }

    /** Stores the design points that matter at this reliability index. The nearest is refined if that is cheap. */
    public static Search store(RegionSearch search, double beta, DesignPointSearches searches, Context context) {
        LimitState g = searches.limitState();
        int refined = g.ability(Differentiable.class).isPresent()
                ? MAX_REFINED_POINTS
                : g.dimension() <= MAX_REFINED_DIMENSION
                                && !search.archive().rounds().isShared()
                        ? 1
                        : 0;
        List<FailureRegion> nearest =
                search.relevantRegions(beta).stream().limit(refined).toList();
        Search found = search.outcome(
                beta,
                region -> Optional.of(region)
                        .filter(any ->
                                nearest.contains(region) && context.remainingCalls() > 10L * MAX_REFINED_DIMENSION)
                        .flatMap(any -> DesignPointRefinement.refined(region, search.event(), g, context))
                        .or(() -> Optional.of(DesignPointRefinement.rough(region, search.event()))));
        Search whole =
                found.withHistory(searches.cache().search().map(Search::history).orElse(List.of()));
        searches.cache().storeGlobal(whole);
        return whole;
    }
}

package io.betapoint.algorithms.designpoint;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.system.SystemSearch;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.DesignPointCache;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.Search;
import io.betapoint.api.model.Differentiable;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Runs the searches for design points that a limit state's {@link DesignPointCache} does not hold yet. */
public final class DesignPointSearches {
    /** The most centres taken from points without a design point. Each one dilutes the samples of the others. */
    private static final int MAX_CROSSINGS = 8;

    /**
     * A point belongs to a centre's region if it lies beyond this fraction of the centre's distance, along its
     * direction. The 10% allows for a surface that bends toward the origin.
     */
    private static final double SAME_REGION_FRACTION = 0.9;

    private final LimitState g;
    private final DesignPointCache cache;

    private DesignPointSearches(LimitState g) {
        this.g = g;
        this.cache = g.ability(DesignPointCache.class).orElseThrow();
    }

    /** Adds a cache to a limit state that has none, as when a service is called without the coordinator. */
    public static DesignPointSearches of(LimitState g) {
        return new DesignPointSearches(g.ability(DesignPointCache.class).isPresent() ? g : CachingLimitState.of(g));
    }

    public LimitState limitState() {
        return g;
    }

    public DesignPointCache cache() {
        return cache;
    }

    /** Searches with the user's solver, on each cut set if this is a system. */
    public Search nearest(Context context) {
        if (cache.search().isEmpty()) {
            cache.storeLocal(searchLocally(context));
        }
        return cache.search().orElseThrow();
    }

    private Search searchLocally(Context context) {
        try {
            return g.ability(Modes.class)
                    .map(modes -> SystemSearch.of(g, modes, context).merged())
                    .orElseGet(() -> mayIterateFreely(context) ? context.search(g) : GradientBudget.search(g, context));
        } catch (NotANumberException e) {
            // Let the analysis go on, since sampling needs no design point. If such points are likely, the samples will
            // meet one and report it.
            return Search.failed(
                    new Warning("not-a-number", "the search met a point without a value: " + e.getMessage()));
        }
    }

    private boolean mayIterateFreely(Context context) {
        return g.ability(Differentiable.class).isPresent()
                || context.analysis().setting("solver").isPresent()
                || DesignPointIteration.isSet(DesignPointIteration.ITERATIONS, context);
    }

    /** The design points, and the nearest point seen across the surface in each direction that has none. */
    public List<double[]> centres() {
        List<double[]> centres = new ArrayList<>();
        cache.search()
                .ifPresent(found -> found.designPoints().stream()
                        .filter(point -> Math.abs(point.beta()) < StandardNormal.MAX_ABS_U)
                        .forEach(point -> centres.add(point.u())));
        int maxCentres = centres.size() + MAX_CROSSINGS;
        Side far = Side.opposite(g.value(new double[g.dimension()]));
        cache.evaluatedPoints().stream()
                .filter(u -> far.holds(g.value(u)) && Vectors.norm(u) < StandardNormal.MAX_ABS_U)
                .sorted(Comparator.comparingDouble(Vectors::norm))
                .forEachOrdered(u -> {
                    if (centres.size() < maxCentres
                            && centres.stream()
                                    .allMatch(centre -> Vectors.dot(u, centre)
                                            < SAME_REGION_FRACTION * Vectors.dot(centre, centre))) {
                        centres.add(u);
                    }
                });
        return centres;
    }
}

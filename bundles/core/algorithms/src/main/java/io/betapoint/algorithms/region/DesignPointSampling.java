package io.betapoint.algorithms.region;

import io.betapoint.algorithms.designpoint.DesignPointSearches;
import io.betapoint.algorithms.sampling.SequentialSampling;
import io.betapoint.api.Option;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Search;
import java.util.List;
import java.util.Optional;

/**
 * A sampling method that first searches for all design points, and places its samples by them. If pf turns out
 * smaller than the search allowed for, the search is taken further.
 */
public abstract class DesignPointSampling implements Method {
    /** Samples about what the search found. Returns empty if that is too little to place the samples by. */
    protected abstract Optional<Estimate.Builder> sample(
            LimitState g, DesignPointSearches searches, Search search, Context context);

    /** The outcome when {@link #sample} has nothing to place the samples by. */
    protected abstract Estimate.Builder withoutDesignPoint(LimitState g, Search search, Context context);

    @Override
    public final List<Option> options() {
        return List.of(SequentialSampling.LIMIT);
    }

    @Override
    public final boolean usesSolver() {
        return true;
    }

    @Override
    public final Estimate estimate(LimitState g, Context context) {
        DesignPointSearches searches = DesignPointSearches.of(g);
        Search search = GlobalSearch.designPoints(searches, context);
        Optional<Estimate.Builder> sampled = sample(g, searches, search, context);
        if (sampled.isEmpty()) {
            return withoutDesignPoint(g, search, context).build();
        }
        Estimate.Builder estimate =
                sampled.get().designPoints(search.designPoints()).history(search.history());
        return RegionAudit.of(estimate.build(), true, searches.limitState(), context);
    }
}

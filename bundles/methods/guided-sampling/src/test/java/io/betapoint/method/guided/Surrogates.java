package io.betapoint.method.guided;

import io.betapoint.algorithms.region.RegionSearch;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Surrogates for tests, built as a run builds them. */
final class Surrogates {
    private Surrogates() {}

    /** Searches a function's regions, and trains a surrogate of them for a few batches. */
    static AdaptiveSurrogate trained(int dimension, ToDoubleFunction<double[]> g) {
        AdaptiveSurrogate model = new AdaptiveSurrogate(searched(dimension, g), new DirectContext());
        for (int batch = 0; batch < 2; batch++) {
            model.learn(model.call(model.fit(), 25).samples());
        }
        model.fit();
        return model;
    }

    static RegionSearch searched(int dimension, ToDoubleFunction<double[]> g) {
        RegionSearch search = new RegionSearch(FunctionLimitState.of(dimension, g), List.of(), new DirectContext());
        search.explore();
        search.complete(search.nearestBeta());
        return search;
    }
}

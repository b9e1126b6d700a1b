package io.betapoint.method.subset;

import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.numerics.RandomStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The set g &lt; threshold, and the Markov step that keeps the standard normal density within it. */
final class SubsetLevel {
    private static final double BEST_ACCEPTANCE = 0.44;

    private final double threshold;
    /** The seeds' standard deviation in each variable, to which the steps are in proportion. */
    private final double[] spread;

    private double scale;
    private int adaptations;

    SubsetLevel(double threshold, List<ChainState> seeds, double scale) {
        this.threshold = threshold;
        this.scale = scale;
        int n = seeds.get(0).u.length;
        spread = new double[n];
        for (int i = 0; i < n; i++) {
            double sum = 0;
            double squares = 0;
            for (ChainState seed : seeds) {
                sum += seed.u[i];
                squares += seed.u[i] * seed.u[i];
            }
            // Ten made-up seeds of unit spread keep a few real ones from freezing a variable.
            spread[i] = Math.sqrt((Math.max(0, squares - sum * sum / seeds.size()) + 10) / (seeds.size() + 10));
        }
    }

    boolean holds(ChainState state) {
        return state.g() < threshold;
    }

    double scale() {
        return scale;
    }

    /** Exactly {@code size} new states, in chains whose expected length is the same for every seed. */
    List<ChainState> grow(List<ChainState> seeds, int size, boolean adapts, BatchEvaluator model, RandomStream random) {
        List<ChainState> heads = new ArrayList<>(seeds);
        for (int k = heads.size() - 1; k > 0; k--) {
            Collections.swap(heads, k, (int) (random.uniform() * (k + 1)));
        }
        List<ChainState> states = new ArrayList<>();
        while (states.size() < size) {
            List<double[]> proposals = heads.stream()
                    .limit(size - states.size())
                    .map(head -> propose(head.u, random))
                    .toList();
            double[][] values = model.values(proposals.size(), proposals::get);
            int accepted = 0;
            for (int k = 0; k < values.length; k++) {
                ChainState candidate = new ChainState(proposals.get(k), values[k], heads.get(k).ancestor);
                if (holds(candidate)) {
                    heads.set(k, candidate);
                    accepted++;
                }
                states.add(heads.get(k));
            }
            if (adapts) {
                scale *= Math.exp(2 * ((double) accepted / values.length - BEST_ACCEPTANCE) / Math.sqrt(++adaptations));
                scale = Math.min(scale, 3);
            }
        }
        return states;
    }

    private double[] propose(double[] u, RandomStream random) {
        double[] next = random.normal(u.length);
        for (int i = 0; i < u.length; i++) {
            double step = Math.min(1, scale * spread[i]);
            next[i] = Math.sqrt(1 - step * step) * u[i] + step * next[i];
        }
        return next;
    }
}

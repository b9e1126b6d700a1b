package io.betapoint.algorithms.designpoint;

import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.model.Evaluator;
import java.util.List;
import java.util.Optional;

/**
 * A limit state that ends a solver's search after a few gradients. A solver can circle a corner or a jump for all of
 * its iterations, at n calls each, and a sampler that follows has cheaper ways to find such a region.
 */
final class GradientBudget implements LimitState {
    /** A smooth surface takes three to six gradients. */
    private static final int MAX_GRADIENTS = 8;

    private static final Warning SPENT =
            new Warning("not-converged", "no design point was found with " + MAX_GRADIENTS + " gradients");

    private final LimitState g;
    private int gradients;

    private GradientBudget(LimitState g) {
        this.g = g;
    }

    static Search search(LimitState g, Context context) {
        try {
            return context.search(new GradientBudget(g));
        } catch (StoppedException stop) {
            if (!stop.warning().equals(SPENT)) {
                throw stop;
            }
            return Search.failed(SPENT);
        }
    }

    @Override
    public double[] gradient(double[] u, int[] variables) {
        if (++gradients > MAX_GRADIENTS) {
            throw new StoppedException(SPENT);
        }
        return g.gradient(u, variables);
    }

    @Override
    public int dimension() {
        return g.dimension();
    }

    @Override
    public double[] values(List<double[]> points) {
        return g.values(points);
    }

    @Override
    public double[][] hessian(double[] u, int[] variables) {
        return g.hessian(u, variables);
    }

    @Override
    public Evaluator evaluator(int capacity) {
        return g.evaluator(capacity);
    }

    @Override
    public double precision(double[] u) {
        return g.precision(u);
    }

    @Override
    public double step(double[] u) {
        return g.step(u);
    }

    @Override
    public double[] start() {
        return g.start();
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        return g.ability(type);
    }
}

package io.betapoint.algorithms.designpoint;

import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.StoppedException;
import java.nio.DoubleBuffer;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * A limit state that ends a solver's search after a few gradients. A solver can circle a corner or a jump for all of
 * its iterations, at n calls each, and a sampler that follows has cheaper ways to find such a region.
 */
final class GradientBudget extends ForwardingLimitState {
    /** A smooth surface takes three to six gradients. */
    private static final int MAX_GRADIENTS = 8;

    /** Under {@code --batch} each iteration is a round. These tolerances halve them, and still place the samples. */
    private static final SearchTolerance ROUGH = new SearchTolerance(0.04, 0.2);

    private static final Warning SPENT =
            new Warning("not-converged", "no design point was found with " + MAX_GRADIENTS + " gradients");

    /** The points of the gradients so far. One that is asked for again, as after a prefetch, costs nothing. */
    private final Set<DoubleBuffer> taken = new HashSet<>();

    private final boolean rough;

    private GradientBudget(LimitState g, boolean rough) {
        super(g);
        this.rough = rough;
    }

    static Search search(LimitState g, Context context) {
        try {
            return context.search(new GradientBudget(g, context.analysis().batch() > 1));
        } catch (StoppedException stop) {
            if (!stop.warning().equals(SPENT)) {
                throw stop;
            }
            return Search.failed(SPENT);
        }
    }

    @Override
    public double[] gradient(double[] u, int[] variables) {
        DoubleBuffer point = DoubleBuffer.wrap(u.clone());
        if (taken.size() == MAX_GRADIENTS && !taken.contains(point)) {
            throw new StoppedException(SPENT);
        }
        double[] gradient = g.gradient(u, variables);
        taken.add(point);
        return gradient;
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        return type == SearchTolerance.class && rough ? Optional.of(type.cast(ROUGH)) : g.ability(type);
    }
}

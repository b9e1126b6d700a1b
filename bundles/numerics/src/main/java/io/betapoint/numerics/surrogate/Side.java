package io.betapoint.numerics.surrogate;

import io.betapoint.numerics.Figure;
import io.betapoint.numerics.NormalStream;

/** One side of the limit state. The rarer one is sampled, since 1 - p keeps no relative accuracy. */
public enum Side {
    FAILURE,
    SAFETY;

    private static final int SAMPLES = 400;

    static Side rarer(Surrogate surrogate, int dimension, NormalStream random) {
        double[] u = new double[dimension];
        int failures = 0;
        for (int k = 0; k < SAMPLES; k++) {
            random.fill(u, dimension);
            failures += FAILURE.holds(surrogate.mean(u)) ? 1 : 0;
        }
        // Past one half, so that a pf near one half does not change sides from round to round.
        return failures > 0.7 * SAMPLES ? SAFETY : FAILURE;
    }

    public boolean holds(double g) {
        return (g <= 0) == (this == FAILURE);
    }

    /** g with the sign that makes it negative on this side. */
    double margin(double g) {
        return this == FAILURE ? g : -g;
    }

    /** pf, given the probability of this side. */
    public Figure figure(double probability) {
        Figure own = Figure.ofPf(Math.min(1, probability));
        return this == FAILURE ? own : new Figure(1 - own.pf(), -own.beta());
    }
}

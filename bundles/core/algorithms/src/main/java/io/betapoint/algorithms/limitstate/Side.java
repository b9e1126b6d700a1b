package io.betapoint.algorithms.limitstate;

import io.betapoint.numerics.FailureProbability;

/**
 * The side of the limit state whose probability is estimated. Methods take the rarer side, since a probability near 1
 * has no relative accuracy in its complement.
 */
public enum Side {
    FAILURE,
    SAFETY;

    /** The side that a point with this value is not on. */
    public static Side opposite(double g) {
        return g > 0 ? FAILURE : SAFETY;
    }

    /** Whether a point with this value of g lies on this side. Zero counts as failure. */
    public boolean holds(double g) {
        return (g <= 0) == (this == FAILURE);
    }

    /** g with the sign that makes it negative on this side. */
    public double margin(double g) {
        return sign() * g;
    }

    /** The factor that makes g negative on this side. */
    public int sign() {
        return this == FAILURE ? 1 : -1;
    }

    public double pf(double probability) {
        return this == FAILURE ? probability : 1 - probability;
    }

    /** Converts the probability of this side to pf and beta. */
    public FailureProbability figure(double probability) {
        return new FailureProbability(
                pf(probability), sign() * FailureProbability.ofPf(probability).beta());
    }
}

package io.betapoint.algorithms.surrogate;

/** A surrogate's value at a point, and the standard deviation of its error there. */
public record Prediction(double mean, double std) {
    /** Echard's U: by how many standard deviations the sign is known. */
    double certainty() {
        return Math.min(1e100, Math.abs(mean) / Math.max(std, Double.MIN_NORMAL));
    }
}

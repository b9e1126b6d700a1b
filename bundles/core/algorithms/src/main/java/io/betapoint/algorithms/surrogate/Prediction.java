package io.betapoint.algorithms.surrogate;

/** A surrogate's value at a point, and the standard deviation of its error there. */
public record Prediction(double mean, double std) {

    /** U is capped so that its square is finite. */
    private static final double MAX_CERTAINTY = 1e100;

    /** The function U = |mean| / std of Echard, Gayton and Lemaire (2011). */
    double certainty() {
        return Math.min(MAX_CERTAINTY, Math.abs(mean) / Math.max(std, Double.MIN_NORMAL));
    }
}

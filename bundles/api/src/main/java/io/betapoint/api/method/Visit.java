package io.betapoint.api.method;

import java.util.Optional;

/** A point in the history of a search. Immutable. */
public final class Visit {
    /**
     * Points with more variables are not stored, since a history of a hundred would take far more memory than the
     * problem.
     */
    private static final int MAX_STORED_DIMENSION = 1000;

    private final double beta;
    private final double value;
    private final double[] u;

    /** Takes the point's distance from the origin as {@code beta}, negative where the origin fails. */
    public Visit(double beta, double value, double[] u) {
        this.beta = beta;
        this.value = value;
        this.u = u.length > MAX_STORED_DIMENSION ? new double[0] : u.clone();
    }

    public double beta() {
        return beta;
    }

    /** g at the point. */
    public double value() {
        return value;
    }

    public Optional<double[]> u() {
        return u.length == 0 ? Optional.empty() : Optional.of(u.clone());
    }
}

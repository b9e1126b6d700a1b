package io.betapoint.algorithms.surrogate;

/** The correlation between two points. */
public enum CorrelationKernel {
    /** Needs fewest points on a smooth g, and is too sure of itself on any other. */
    GAUSSIAN("Gaussian"),
    /** Matern 5/2, which bears kinks such as a system's. */
    MATERN("Matern 5/2");

    final String label;

    CorrelationKernel(String label) {
        this.label = label;
    }

    /** At this squared distance, in correlation lengths. */
    double correlation(double square) {
        if (this == GAUSSIAN) {
            return Math.exp(-square / 2);
        }
        double r = Math.sqrt(5 * square);
        return (1 + r + r * r / 3) * Math.exp(-r);
    }
}

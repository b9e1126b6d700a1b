package io.betapoint.algorithms.surrogate;

/** The correlation of a Gaussian process at two points that are r correlation lengths apart. */
public enum CorrelationKernel {
    /** exp(-r^2 / 2). It needs the fewest points on a smooth g, and underrates its error on any other. */
    GAUSSIAN("Gaussian"),
    /** (1 + s + s^2 / 3) exp(-s) with s = sqrt(5) r (Rasmussen and Williams 2006). It tolerates a system's kinks. */
    MATERN("Matern 5/2");

    final String label;

    CorrelationKernel(String label) {
        this.label = label;
    }

    /** The correlation, given r^2. */
    double correlation(double square) {
        if (this == GAUSSIAN) {
            return Math.exp(-square / 2);
        }
        double r = Math.sqrt(5 * square);
        return (1 + r + r * r / 3) * Math.exp(-r);
    }
}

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

    /** Replaces each of the first {@code count} values of r^2 by the correlation, and overwrites {@code scratch}. */
    void correlate(double[] squares, double[] scratch, int count) {
        if (this == GAUSSIAN) {
            for (int s = 0; s < count; s++) {
                squares[s] = Math.exp(-squares[s] / 2);
            }
            return;
        }
        // Math.exp keeps a loop from being vectorized. So exp(s) - 1 is built from a series at s / 256 and eight
        // doublings, which leaves an error below 1e-15 in the correlation. The JIT compiler vectorizes only short
        // loops.
        distances(squares, count);
        series(squares, scratch, count);
        doubleFourTimes(scratch, count);
        doubleFourTimes(scratch, count);
        matern(squares, scratch, count);
    }

    private static void distances(double[] squares, int count) {
        for (int s = 0; s < count; s++) {
            squares[s] = Math.sqrt(5 * squares[s]);
        }
    }

    private static void series(double[] distances, double[] expm1, int count) {
        for (int s = 0; s < count; s++) {
            double x = distances[s] * 0x1p-8;
            double tail = 1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 720 + x * (1.0 / 5040)));
            expm1[s] = x * (1 + x * (0.5 + x * (1.0 / 6 + x * tail)));
        }
    }

    /** Takes exp(x) - 1 to exp(16 x) - 1. */
    private static void doubleFourTimes(double[] expm1, int count) {
        for (int s = 0; s < count; s++) {
            double m = expm1[s];
            m *= 2 + m;
            m *= 2 + m;
            m *= 2 + m;
            expm1[s] = m * (2 + m);
        }
    }

    private static void matern(double[] distances, double[] expm1, int count) {
        for (int s = 0; s < count; s++) {
            double r = distances[s];
            distances[s] = (1 + r + r * r * (1.0 / 3)) / (1 + expm1[s]);
        }
    }
}

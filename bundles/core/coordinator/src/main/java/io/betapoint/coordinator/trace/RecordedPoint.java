package io.betapoint.coordinator.trace;

/** A point in standard space with its value of g. Single precision is enough for a plot, and halves the memory. */
final class RecordedPoint {
    final double g;
    private final float[] u;

    RecordedPoint(double[] point, double g) {
        this.g = g;
        u = new float[point.length];
        for (int i = 0; i < u.length; i++) {
            u[i] = (float) point[i];
        }
    }

    double along(double[] direction) {
        double sum = 0;
        for (int i = 0; i < u.length; i++) {
            sum += u[i] * direction[i];
        }
        return sum;
    }

    double squaredNorm() {
        double sum = 0;
        for (double entry : u) {
            sum += entry * entry;
        }
        return sum;
    }

    void addTo(double[] sum, double weight) {
        for (int i = 0; i < u.length; i++) {
            sum[i] += weight * u[i];
        }
    }
}

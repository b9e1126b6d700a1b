package io.betapoint.numerics.surrogate;

import java.util.List;

/** The points at which the real model is known, and its values there: finite, and scaled to a typical size of 1. */
public record Observations(List<double[]> points, List<Double> values) {
    public Observations {
        points = List.copyOf(points);
        values = List.copyOf(values);
    }

    public int size() {
        return points.size();
    }

    public int dimension() {
        return points.get(0).length;
    }

    /** The squared Euclidean distance. */
    public static double separation(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return sum;
    }
}

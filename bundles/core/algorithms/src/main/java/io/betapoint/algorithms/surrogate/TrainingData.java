package io.betapoint.algorithms.surrogate;

import java.util.List;

/** The points at which the real model is known, and its values there: finite, and scaled to a typical size of 1. */
public record TrainingData(List<double[]> points, List<Double> values) {
    public TrainingData {
        points = List.copyOf(points);
        values = List.copyOf(values);
    }

    public int size() {
        return points.size();
    }

    public int dimension() {
        return points.get(0).length;
    }
}

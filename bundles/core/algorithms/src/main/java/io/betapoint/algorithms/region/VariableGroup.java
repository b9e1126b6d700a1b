package io.betapoint.algorithms.region;

import java.util.ArrayList;
import java.util.List;

/** The variables from one index up to another, which a {@link GradientEstimator} steps together. */
record VariableGroup(int from, int to) {
    static VariableGroup single(int variable) {
        return new VariableGroup(variable, variable + 1);
    }

    int size() {
        return to - from;
    }

    List<VariableGroup> split(int parts) {
        int count = Math.min(parts, size());
        List<VariableGroup> groups = new ArrayList<>();
        for (long k = 0; k < count; k++) {
            groups.add(new VariableGroup(from + (int) (k * size() / count), from + (int) ((k + 1) * size() / count)));
        }
        return groups;
    }

    /** A single variable is stepped away from the origin, and several by their weights. */
    double[] moved(double[] u, double step, double[] weights) {
        double[] moved = u.clone();
        for (int i = from; i < to; i++) {
            moved[i] += step * (size() == 1 ? outward(u[i]) : weights[i]);
        }
        return moved;
    }

    static double outward(double coordinate) {
        return coordinate < 0 ? -1 : 1;
    }
}

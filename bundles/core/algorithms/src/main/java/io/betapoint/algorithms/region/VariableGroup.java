package io.betapoint.algorithms.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Variables that a {@link GradientEstimator} steps together. */
@SuppressWarnings("ArrayRecordComponent") // Groups are never compared.
record VariableGroup(int[] variables) {
    static VariableGroup single(int variable) {
        return new VariableGroup(new int[] {variable});
    }

    static VariableGroup all(int dimension) {
        return new VariableGroup(IntStream.range(0, dimension).toArray());
    }

    int size() {
        return variables.length;
    }

    List<VariableGroup> split(int parts) {
        int count = Math.min(parts, size());
        List<VariableGroup> groups = new ArrayList<>();
        for (long k = 0; k < count; k++) {
            groups.add(new VariableGroup(
                    Arrays.copyOfRange(variables, (int) (k * size() / count), (int) ((k + 1) * size() / count))));
        }
        return groups;
    }

    /** A single variable is stepped away from the origin, and several by their weights. */
    double[] moved(double[] u, double step, double[] weights) {
        double[] moved = u.clone();
        for (int i : variables) {
            moved[i] += step * (size() == 1 ? outward(u[i]) : weights[i]);
        }
        return moved;
    }

    static double outward(double coordinate) {
        return coordinate < 0 ? -1 : 1;
    }
}

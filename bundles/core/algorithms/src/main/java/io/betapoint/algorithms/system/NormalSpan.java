package io.betapoint.algorithms.system;

import io.betapoint.numerics.RowArithmetic;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An orthonormal basis of the span of unit normals, which gives each normal's coordinates as it is added. A system of a
 * thousand modes has mostly sparse normals, and this Gram-Schmidt process skips their zeros.
 */
final class NormalSpan {
    /** A remainder shorter than this has lost a digit to cancellation, and is orthogonalized again. */
    private static final double MIN_CLEAN_REMAINDER = 0.1;

    private final int dimension;
    private final List<double[]> axes = new ArrayList<>();

    NormalSpan(int dimension) {
        this.dimension = dimension;
    }

    int size() {
        return axes.size();
    }

    /** Adds an axis unless the normal is dependent, and returns its coordinates. Those on later axes are zero. */
    double[] add(double[] normal) {
        double[] coordinates = new double[size() + 1];
        double[] rest = normal.clone();
        subtractProjection(rest, coordinates);
        if (Vectors.norm(rest) < MIN_CLEAN_REMAINDER) {
            subtractProjection(rest, coordinates);
        }
        double length = Vectors.norm(rest);
        if (length > SequentialConditioning.DEPENDENCE_TOLERANCE) {
            coordinates[size()] = length;
            axes.add(Vectors.times(1 / length, rest));
        }
        return Arrays.copyOf(coordinates, size());
    }

    private void subtractProjection(double[] rest, double[] coordinates) {
        int[] used = IntStream.range(0, dimension).filter(i -> rest[i] != 0).toArray();
        double[] entries = Vectors.select(rest, used);
        for (int k = 0; k < size(); k++) {
            double[] axis = axes.get(k);
            double coordinate = 0;
            for (int i = 0; i < used.length; i++) {
                coordinate += entries[i] * axis[used[i]];
            }
            if (coordinate != 0) {
                coordinates[k] += coordinate;
                RowArithmetic.add(rest, -coordinate, axis, dimension);
            }
        }
    }

    double[] axis(int index) {
        return axes.get(index);
    }

    double[] point(double[] coordinates) {
        double[] u = new double[dimension];
        RowArithmetic.addWeighted(u, coordinates, axes.toArray(double[][]::new), 0, dimension);
        return u;
    }
}

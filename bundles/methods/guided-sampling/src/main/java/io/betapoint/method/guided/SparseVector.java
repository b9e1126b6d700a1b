package io.betapoint.method.guided;

import io.betapoint.numerics.Vectors;
import java.util.stream.IntStream;

/** A vector without its zeros, since most modes of a large system depend on few of the variables. */
final class SparseVector {
    private final int[] indices;
    private final double[] entries;

    SparseVector(double[] dense) {
        indices = IntStream.range(0, dense.length).filter(i -> dense[i] != 0).toArray();
        entries = Vectors.select(dense, indices);
    }

    double dot(double[] dense) {
        double sum = 0;
        for (int k = 0; k < indices.length; k++) {
            sum += entries[k] * dense[indices[k]];
        }
        return sum;
    }

    void addTo(double[] dense, double factor) {
        for (int k = 0; k < indices.length; k++) {
            dense[indices[k]] += factor * entries[k];
        }
    }
}

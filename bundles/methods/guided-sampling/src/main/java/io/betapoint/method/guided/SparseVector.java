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
        // Four sums overlap in the processor, where one would wait for each addition.
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int k = 0;
        for (; k < indices.length - 3; k += 4) {
            a += entries[k] * dense[indices[k]];
            b += entries[k + 1] * dense[indices[k + 1]];
            c += entries[k + 2] * dense[indices[k + 2]];
            d += entries[k + 3] * dense[indices[k + 3]];
        }
        for (; k < indices.length; k++) {
            a += entries[k] * dense[indices[k]];
        }
        return a + b + (c + d);
    }

    void addTo(double[] dense, double factor) {
        for (int k = 0; k < indices.length; k++) {
            dense[indices[k]] += factor * entries[k];
        }
    }
}

package io.betapoint.method.sfem;

import io.betapoint.api.model.Block;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the samples at which each variable is highest and lowest. If the basis lacks a failure mode altogether, the
 * samples that it ranks as critical do not show that mode, but these are likely to.
 */
final class ExtremeSamples {
    /** Holds the maximum of each variable, followed by its negated minimum. */
    private final double[] extremes;

    private final long[] indices;

    ExtremeSamples(int dimension) {
        extremes = new double[2 * dimension];
        indices = new long[extremes.length];
        Arrays.fill(extremes, Double.NEGATIVE_INFINITY);
    }

    /** Adds a block whose first sample has the index {@code first}. */
    void add(Block u, long first) {
        for (int variable = 0; variable < u.variables(); variable++) {
            double[] row = u.row(variable);
            for (int s = 0; s < u.size(); s++) {
                offer(2 * variable, row[s], first + s);
                offer(2 * variable + 1, -row[s], first + s);
            }
        }
    }

    void addAll(ExtremeSamples other) {
        IntStream.range(0, extremes.length).forEach(k -> offer(k, other.extremes[k], other.indices[k]));
    }

    private void offer(int k, double value, long index) {
        if (value >= extremes[k] && (value > extremes[k] || index < indices[k])) {
            extremes[k] = value;
            indices[k] = index;
        }
    }

    /**
     * Returns the indices of the samples that hold the {@code count} largest extremes, in the order of the variables.
     */
    List<Long> farthest(int count) {
        return Arrays.stream(Vectors.largest(extremes, count))
                .mapToObj(k -> indices[k])
                .toList();
    }
}

package io.betapoint.method.sfem;

import io.betapoint.api.model.Block;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The samples at which each variable is highest and lowest. A way to fail that the basis lacks altogether shows in none
 * of the samples that the basis itself finds bad, but it is likely to show in these.
 */
final class Outliers {
    /** For each variable, its highest value and then minus its lowest. */
    private final double[] records;

    private final long[] holders;

    Outliers(int dimension) {
        records = new double[2 * dimension];
        holders = new long[records.length];
        Arrays.fill(records, Double.NEGATIVE_INFINITY);
    }

    /** Takes a block whose first sample has this index. */
    void add(Block u, long first) {
        for (int variable = 0; variable < u.variables(); variable++) {
            double[] row = u.row(variable);
            for (int s = 0; s < u.size(); s++) {
                offer(2 * variable, row[s], first + s);
                offer(2 * variable + 1, -row[s], first + s);
            }
        }
    }

    void addAll(Outliers other) {
        IntStream.range(0, records.length).forEach(k -> offer(k, other.records[k], other.holders[k]));
    }

    private void offer(int k, double value, long index) {
        if (value >= records[k] && (value > records[k] || index < holders[k])) {
            records[k] = value;
            holders[k] = index;
        }
    }

    /** Up to this many of the farthest. */
    List<Long> first(int count) {
        return Arrays.stream(Vectors.largest(records, count))
                .mapToObj(k -> holders[k])
                .toList();
    }
}

package io.betapoint.probability.marginal;

import io.betapoint.api.distribution.Distribution;
import io.betapoint.numerics.NormalStream;
import java.util.Arrays;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Maps rows of normal scores to physical values, one variable at a time. Several threads may use it at once. */
public final class MarginalMaps {
    /**
     * Bounds the tables' memory at about 30 MB, since each takes about 7 kB. Further distributions are mapped exactly.
     */
    private static final int MAX_TABLES = 4096;

    private final Marginals marginals;

    /** The mean and standard deviation of each normal variable. A standard deviation of 0 marks any other. */
    private final double[] means;

    private final double[] stds;
    private final @Nullable TabulatedMap[] tables;

    public MarginalMaps(Marginals marginals) {
        this.marginals = marginals;
        int dimension = marginals.names().size();
        means = new double[dimension];
        stds = new double[dimension];
        tables = new TabulatedMap[dimension];
        IdentityHashMap<Distribution, TabulatedMap> distinct = new IdentityHashMap<>();
        for (int i = 0; i < dimension; i++) {
            Distribution distribution = marginals.get(i);
            if (distribution.isNormal()) {
                means[i] = distribution.mean();
                stds[i] = distribution.std();
            } else {
                tables[i] = distinct.size() < MAX_TABLES
                        ? distinct.computeIfAbsent(distribution, TabulatedMap::new)
                        : distinct.get(distribution);
            }
        }
    }

    /** Maps the first {@code count} scores into x, which may be the same array. */
    public void map(int variable, double[] z, double[] x, int count, boolean tabulated) {
        TabulatedMap table = tables[variable];
        if (stds[variable] != 0) {
            scale(z, x, count, means[variable], stds[variable]);
        } else if (tabulated && table != null) {
            table.map(z, x, count);
        } else {
            mapExactly(marginals.get(variable), z, x, count);
        }
    }

    /** Gives what {@link #map} would make of the stream's next numbers, in one pass for a normal variable. */
    public void draw(int variable, NormalStream stream, double[] x, int count) {
        if (stds[variable] != 0) {
            stream.fill(x, count, means[variable], stds[variable]);
        } else {
            stream.fill(x, count);
            map(variable, x, x, count, true);
        }
    }

    private static void scale(double[] z, double[] x, int count, double mean, double std) {
        for (int s = 0; s < count; s++) {
            x[s] = mean + std * z[s];
        }
    }

    private static void mapExactly(Distribution distribution, double[] z, double[] x, int count) {
        // Map each run of equal scores once. Finite differences and reductions keep most variables fixed over a block.
        for (int from = 0; from < count; ) {
            int same = Arrays.mismatch(z, from, count - 1, z, from + 1, count);
            int to = same < 0 ? count : from + same + 1;
            Arrays.fill(x, from, to, distribution.fromStandard(z[from]));
            from = to;
        }
    }
}

package io.betapoint.probability.marginal;

import io.betapoint.api.distribution.Distribution;
import io.betapoint.numerics.NormalStream;
import java.util.Arrays;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Maps rows of normal scores to physical values, a variable at a time. Several threads may use it. */
public final class MarginalMaps {
    /** Bounds the memory, at about 7 kB each. Variables with yet other distributions take their exact maps. */
    private static final int MOST_TABLES = 4096;

    private final Marginals marginals;

    /** Those of a normal variable; the std is 0 for any other. */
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
                tables[i] = distinct.size() < MOST_TABLES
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
            exactly(marginals.get(variable), z, x, count);
        }
    }

    /** What {@link #map} would make of the stream's next numbers. */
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

    private static void exactly(Distribution distribution, double[] z, double[] x, int count) {
        // Differences and reductions hold most variables still, so neighbours are often equal.
        for (int from = 0; from < count; ) {
            int same = Arrays.mismatch(z, from, count - 1, z, from + 1, count);
            int to = same < 0 ? count : from + same + 1;
            Arrays.fill(x, from, to, distribution.fromStandard(z[from]));
            from = to;
        }
    }
}

package io.betapoint.method.guided;

import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The coordinates in which the surrogate is sampled. They are the variables, unless those are very many. Then they are
 * the directions that the surrogate uses, followed by the distance in all other directions, so that the cost of a
 * sample does not grow with the dimension.
 */
final class SampleSpace {
    /** Up to here, drawing all variables of a sample costs about as much as one prediction by Kriging. */
    private static final int MAX_PLAIN_DIMENSION = 400;

    /** What is left of a direction below this is rounding. */
    private static final double INDEPENDENT = 1e-6;

    private final int dimension;
    /** Orthonormal directions; null where the coordinates are the variables. */
    private final @Nullable List<SparseVector> basis;

    SampleSpace(int dimension, List<double[]> directions) {
        this.dimension = dimension;
        if (dimension <= MAX_PLAIN_DIMENSION || directions.size() > dimension / 4) {
            basis = null;
        } else {
            OrthonormalBasis span = new OrthonormalBasis(dimension);
            directions.forEach(direction -> span.extend(direction, INDEPENDENT));
            basis = Branch.vectorsOf(span).stream().map(SparseVector::new).toList();
        }
    }

    int size() {
        return basis == null ? dimension : basis.size() + 1;
    }

    /** A direction within the span of those that the space was made from. */
    double[] direction(double[] alpha) {
        return basis == null
                ? alpha
                : Arrays.copyOf(
                        basis.stream().mapToDouble(axis -> axis.dot(alpha)).toArray(), size());
    }

    double[] coordinates(double[] u) {
        if (basis == null) {
            return u;
        }
        double[] y = direction(u);
        y[basis.size()] = Math.sqrt(Math.max(0, Vectors.dot(u, u) - Vectors.dot(y, y)));
        return y;
    }

    /** A standard normal point, given its coordinates. */
    double[] point(double[] y, RandomStream random) {
        if (basis == null) {
            return y;
        }
        double[] u = random.normal(dimension);
        for (SparseVector axis : basis) {
            axis.addTo(u, -axis.dot(u));
        }
        double scale = y[basis.size()] / Math.sqrt(Vectors.dot(u, u));
        for (int i = 0; i < dimension; i++) {
            u[i] *= scale;
        }
        for (int k = 0; k < basis.size(); k++) {
            basis.get(k).addTo(u, y[k]);
        }
        return u;
    }

    /** The coordinates of a standard normal point. */
    double[] draw(RandomStream random) {
        double[] y = random.normal(size());
        if (basis != null) {
            y[basis.size()] = Math.sqrt(2 * gamma((dimension - basis.size()) / 2.0, random));
        }
        return y;
    }

    /** Marsaglia and Tsang's method, for a shape of at least 1. */
    private static double gamma(double shape, RandomStream random) {
        double d = shape - 1.0 / 3;
        while (true) {
            double x = random.normal(1)[0];
            double v = Math.pow(1 + x / Math.sqrt(9 * d), 3);
            if (v > 0 && Math.log(random.uniform()) < x * x / 2 + d - d * v + d * Math.log(v)) {
                return d * v;
            }
        }
    }

    /** The coordinates that hold these variables. Where the variables are not kept apart, that is all of them. */
    Block block(int[] variables) {
        return basis == null
                ? new Block(variables, variables.length)
                : new Block(IntStream.range(0, size()).toArray(), dimension);
    }

    /** Some of the coordinates, and the number of standard normal variables that they stand for. */
    @SuppressWarnings("ArrayRecordComponent") // Blocks are never compared.
    record Block(int[] indices, int variables) {
        double squaredNorm(double[] y) {
            double sum = 0;
            for (int i : indices) {
                sum += y[i] * y[i];
            }
            return sum;
        }
    }
}

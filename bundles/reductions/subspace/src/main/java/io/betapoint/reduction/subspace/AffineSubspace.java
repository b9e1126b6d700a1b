package io.betapoint.reduction.subspace;

import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.RowArithmetic;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The map u = anchor + sum of y_k axis_k, from a few coordinates y to the whole standard space. */
final class AffineSubspace {
    final double[] anchor;
    final double[][] axes;

    private AffineSubspace(double[] anchor, double[][] axes) {
        this.anchor = anchor;
        this.axes = axes;
    }

    /** The span of a basis as it is now. */
    static AffineSubspace of(OrthonormalBasis basis, int dimension) {
        return new AffineSubspace(
                new double[dimension],
                IntStream.range(0, basis.size())
                        .mapToObj(k -> basis.point(OrthonormalBasis.axis(basis.size(), k)))
                        .toArray(double[][]::new));
    }

    /** Adds to the coordinate along a unit vector of the span an independent normal variable with these moments. */
    AffineSubspace displaced(double[] direction, double mean, double variance) {
        double stretch = Math.sqrt(1 + variance) - 1;
        return new AffineSubspace(
                Vectors.plus(anchor, mean, direction),
                Arrays.stream(axes)
                        .map(axis -> Vectors.plus(axis, stretch * Vectors.dot(axis, direction), direction))
                        .toArray(double[][]::new));
    }

    double[] point(double[] y) {
        return Vectors.plus(anchor, 1, direction(y));
    }

    double[] direction(double[] y) {
        double[] u = new double[anchor.length];
        RowArithmetic.addWeighted(u, y, axes, 0, u.length);
        return u;
    }

    Tangent toFullSpace(Tangent point) {
        return new Tangent(point(point.u()), direction(point.gradient()), point.beta());
    }
}

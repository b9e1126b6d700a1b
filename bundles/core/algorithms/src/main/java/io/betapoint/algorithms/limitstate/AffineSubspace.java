package io.betapoint.algorithms.limitstate;

import io.betapoint.api.Status;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.Support;
import io.betapoint.api.method.Tangent;
import io.betapoint.api.method.Visit;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.RowArithmetic;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The map u = anchor + sum of y_k axis_k, from a few coordinates y to the whole standard space. */
public final class AffineSubspace {
    /** A variable is important above this cosine with the subspace, which is first-step's default threshold. */
    private static final double MIN_COSINE = 0.03;

    final double[] anchor;
    final double[][] axes;

    private AffineSubspace(double[] anchor, double[][] axes) {
        this.anchor = anchor;
        this.axes = axes;
    }

    /** The span of a basis as it is now. */
    public static AffineSubspace of(OrthonormalBasis basis, int dimension) {
        return new AffineSubspace(
                new double[dimension],
                IntStream.range(0, basis.size())
                        .mapToObj(k -> basis.point(OrthonormalBasis.axis(basis.size(), k)))
                        .toArray(double[][]::new));
    }

    /** Adds to the coordinate along a unit vector of the span an independent normal variable with these moments. */
    public AffineSubspace displaced(double[] direction, double mean, double variance) {
        double stretch = Math.sqrt(1 + variance) - 1;
        return new AffineSubspace(
                Vectors.plus(anchor, mean, direction),
                Arrays.stream(axes)
                        .map(axis -> Vectors.plus(axis, stretch * Vectors.dot(axis, direction), direction))
                        .toArray(double[][]::new));
    }

    public int dimension() {
        return axes.length;
    }

    /** The components of a vector along the axes. */
    public double[] coordinates(double[] u) {
        return Vectors.times(axes, u);
    }

    public double[] point(double[] y) {
        return Vectors.plus(anchor, 1, direction(y));
    }

    public double[] direction(double[] y) {
        double[] u = new double[anchor.length];
        RowArithmetic.addWeighted(u, y, axes, 0, u.length);
        return u;
    }

    public Tangent toFullSpace(Tangent point) {
        return new Tangent(point(point.u()), direction(point.gradient()), point.beta());
    }

    /** Maps the points of an estimate on this subspace to the whole space, where it is at best approximate. */
    public Estimate.Builder toFullSpace(Estimate reduced) {
        Estimate.Builder whole = reduced.toBuilder();
        if (reduced.status() == Status.VERIFIED) {
            whole.status(Status.APPROXIMATE).note("the interval holds the error of sampling, and not of the reduction");
        }
        // Samples of the subspace are none of the whole space, so only an expansion's points are passed on.
        List<WeightedPoint> surface =
                reduced.interval().isPresent() || !reduced.support().region().isEmpty()
                        ? List.of()
                        : reduced.support().surface().stream()
                                .map(point -> new WeightedPoint(point(point.u()), point.weight(), point.mode()))
                                .toList();
        return whole.designPoints(
                        reduced.designPoints().stream().map(this::toFullSpace).toList())
                .support(new Support(List.of(), surface))
                .history(reduced.history().stream()
                        .map(visit -> new Visit(
                                visit.beta(),
                                visit.value(),
                                visit.u().map(this::point).orElse(new double[0])))
                        .toList());
    }

    /** The variables that the axes lean on. */
    public List<Integer> importantVariables() {
        return IntStream.range(0, anchor.length)
                .filter(i -> Arrays.stream(axes)
                                .mapToDouble(axis -> axis[i] * axis[i])
                                .sum()
                        > MIN_COSINE * MIN_COSINE)
                .boxed()
                .toList();
    }
}

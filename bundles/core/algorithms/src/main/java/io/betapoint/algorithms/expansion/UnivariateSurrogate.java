package io.betapoint.algorithms.expansion;

import io.betapoint.algorithms.limitstate.FailedPoints;
import io.betapoint.api.Limits;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Option;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.Evaluator;
import io.betapoint.numerics.RowArithmetic;
import io.betapoint.numerics.Vectors;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Approximates g by a sum of functions of one variable each, interpolated along the axes through a centre c:
 *
 * <pre>g(u) = g(c) + sum over i of (g(c_1, ..., u_i, ..., c_n) - g(c)).</pre>
 *
 * <p>This is Eq. 3 of Wei and Rahman, also known as first-order cut-HDMR. Once fitted, it makes no model call.
 */
public final class UnivariateSurrogate implements LimitState {
    public static final Option POINTS = Option.choice(
                    "points", List.of("3", "5", "7", "9"), "Points on each axis, from 2 below the centre to 2 above")
            .byDefault("5");

    /** A cut through fewer points than a parabola needs would know nothing of the curvature. */
    private static final int MIN_POINTS = 3;

    private final double[] centre;
    private final double atCentre;
    private final UnivariateCut[] cuts;

    private UnivariateSurrogate(double[] centre, double atCentre, UnivariateCut[] cuts) {
        this.centre = centre;
        this.atCentre = atCentre;
        this.cuts = cuts;
    }

    /**
     * Interpolates in one batch of (points - 1) n calls, beside the centre's. A cut ends before a point at which a call
     * failed, and the caller must judge such points once it has a figure.
     *
     * @param centre in the surrogate's own coordinates
     * @param toPoint gives g's point for an offset from the centre in those coordinates
     */
    public static UnivariateSurrogate fit(
            FailedPoints g, int points, double[] centre, UnaryOperator<double[]> toPoint) {
        int n = centre.length;
        double[] nodes = UnivariateCut.nodes(points);
        int others = points - 1;
        List<double[]> design = new AbstractList<>() {
            @Override
            public double[] get(int index) {
                double[] offset = new double[n];
                if (index > 0) {
                    int k = (index - 1) % others;
                    offset[(index - 1) / others] = nodes[k < others / 2 ? k : k + 1];
                }
                return toPoint.apply(offset);
            }

            @Override
            public int size() {
                return 1 + n * others;
            }
        };
        double[] values = g.values(design);
        if (Arrays.stream(values).anyMatch(Double::isInfinite)) {
            throw new NotANumberException("the limit state is infinite on an axis, so it cannot be interpolated");
        }
        double atCentre = values[0];
        UnivariateCut[] cuts = new UnivariateCut[n];
        for (int i = 0; i < n; i++) {
            int first = 1 + i * others;
            int[] indices = IntStream.range(0, points)
                    .map(k -> k == others / 2 ? 0 : first + (k < others / 2 ? k : k - 1))
                    .toArray();
            double[] along = Vectors.select(values, indices);
            int[] known = withValues(along);
            if (known.length < MIN_POINTS) {
                throw g.error(design.get(Arrays.stream(indices)
                        .filter(k -> Double.isNaN(values[k]))
                        .findFirst()
                        .orElseThrow()));
            }
            cuts[i] = new UnivariateCut(Vectors.select(nodes, known), Vectors.select(along, known), atCentre);
        }
        return new UnivariateSurrogate(centre.clone(), atCentre, cuts);
    }

    /** The positions on a cut that lie between its middle and the first point without a value on either side. */
    private static int[] withValues(double[] along) {
        int middle = along.length / 2;
        return IntStream.range(0, along.length)
                .filter(k -> Arrays.stream(along, Math.min(k, middle), Math.max(k, middle) + 1)
                        .noneMatch(Double::isNaN))
                .toArray();
    }

    /** Interpolates along g's own axes through the origin. */
    public static UnivariateSurrogate atOrigin(FailedPoints g, int dimension, int points) {
        return fit(g, points, new double[dimension], UnaryOperator.identity());
    }

    @Override
    public int dimension() {
        return cuts.length;
    }

    @Override
    public double[] values(List<double[]> points) {
        return points.stream()
                .mapToDouble(u -> atCentre
                        + IntStream.range(0, u.length)
                                .mapToDouble(i -> cuts[i].value(u[i] - centre[i]))
                                .sum())
                .toArray();
    }

    @Override
    public double[] gradient(double[] u, int[] variables) {
        return Arrays.stream(variables)
                .mapToDouble(i -> cuts[i].derivative(u[i] - centre[i], 1))
                .toArray();
    }

    @Override
    public double[][] hessian(double[] u, int[] variables) {
        Limits.requireHessian(variables.length);
        double[][] hessian = new double[variables.length][variables.length];
        for (int k = 0; k < variables.length; k++) {
            int i = variables[k];
            hessian[k][k] = cuts[i].derivative(u[i] - centre[i], 2);
        }
        return hessian;
    }

    @Override
    public Evaluator evaluator(int capacity) {
        double[] offsets = new double[capacity];
        double[] values = new double[capacity];
        return (u, outputs) -> {
            double[] g = outputs.row(0);
            Arrays.fill(g, 0, u.size(), atCentre);
            for (int i = 0; i < cuts.length; i++) {
                double[] row = u.row(i);
                double from = centre[i];
                for (int s = 0; s < u.size(); s++) {
                    offsets[s] = row[s] - from;
                }
                cuts[i].values(offsets, values, u.size());
                RowArithmetic.add(g, 1, values, u.size());
            }
        };
    }
}

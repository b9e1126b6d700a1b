package io.betapoint.algorithms.expansion;

import io.betapoint.api.Limits;
import io.betapoint.api.ModelFailedException;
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

    private final double[] centre;
    private final double atCentre;
    private final UnivariateCut[] cuts;

    private UnivariateSurrogate(double[] centre, double atCentre, UnivariateCut[] cuts) {
        this.centre = centre;
        this.atCentre = atCentre;
        this.cuts = cuts;
    }

    /**
     * Interpolates in one batch of (points - 1) n calls, beside the centre's.
     *
     * @param centre in the surrogate's own coordinates
     * @param toPoint gives g's point for an offset from the centre in those coordinates
     */
    public static UnivariateSurrogate fit(LimitState g, int points, double[] centre, UnaryOperator<double[]> toPoint) {
        int n = g.dimension();
        double[] nodes = UnivariateCut.nodes(points);
        int others = points - 1;
        double atCentre = g.value(toPoint.apply(new double[n]));
        double[] values = g.values(new AbstractList<>() {
            @Override
            public double[] get(int index) {
                int k = index % others;
                double[] offset = new double[n];
                offset[index / others] = nodes[k < others / 2 ? k : k + 1];
                return toPoint.apply(offset);
            }

            @Override
            public int size() {
                return n * others;
            }
        });
        if (!Vectors.isFinite(values) || !Double.isFinite(atCentre)) {
            throw new ModelFailedException(
                    "the limit state is infinite on an axis, so it cannot be interpolated", null);
        }
        UnivariateCut[] cuts = new UnivariateCut[n];
        for (int i = 0; i < n; i++) {
            double[] along = new double[points];
            System.arraycopy(values, i * others, along, 0, others / 2);
            along[others / 2] = atCentre;
            System.arraycopy(values, i * others + others / 2, along, others / 2 + 1, others / 2);
            cuts[i] = new UnivariateCut(along);
        }
        return new UnivariateSurrogate(centre.clone(), atCentre, cuts);
    }

    /** Interpolates along g's own axes through the origin. */
    public static UnivariateSurrogate atOrigin(LimitState g, int points) {
        return fit(g, points, new double[g.dimension()], UnaryOperator.identity());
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

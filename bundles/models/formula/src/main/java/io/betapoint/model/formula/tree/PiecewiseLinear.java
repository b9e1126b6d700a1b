package io.betapoint.model.formula.tree;

import java.util.Arrays;

/** The broken line through some points. Its first and last pieces go on without end. */
public final class PiecewiseLinear {
    private final double[] xs;
    private final double[] ys;
    private final double[] slopes;

    /** Takes at least two points with rising xs. */
    public PiecewiseLinear(double[] xs, double[] ys) {
        this.xs = xs.clone();
        this.ys = ys.clone();
        this.slopes = new double[xs.length];
        Arrays.setAll(slopes, k -> {
            int piece = Math.min(k, xs.length - 2);
            return (ys[piece + 1] - ys[piece]) / (xs[piece + 1] - xs[piece]);
        });
    }

    /** The last point at or before x, or else the first. */
    private int point(double x) {
        int found = Arrays.binarySearch(xs, x);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    public double value(double x) {
        int k = point(x);
        // A level piece keeps its value at an infinite x, where the product would be NaN.
        return slopes[k] == 0 && Double.isInfinite(x) ? ys[k] : ys[k] + slopes[k] * (x - xs[k]);
    }

    /** At one of the points it is the slope to the right. */
    public double derivative(double x) {
        return slopes[point(x)];
    }

    /** The two lists, as a formula has them. */
    @Override
    public String toString() {
        return Arrays.toString(xs) + ", " + Arrays.toString(ys);
    }
}

package io.betapoint.distribution.empirical;

import java.util.Arrays;
import java.util.List;

/**
 * The rational quadratic spline of Gregory and Delbourgo (1982), straight beyond its ends. It rises for any positive
 * slopes at its knots, and has an inverse in closed form.
 */
final class Spline {
    private final double[] xs;
    private final double[] ys;
    private final double[] slopes;

    Spline(List<Knot> knots) {
        xs = knots.stream().mapToDouble(Knot::x).toArray();
        ys = knots.stream().mapToDouble(Knot::y).toArray();
        slopes = knots.stream().mapToDouble(Knot::slope).toArray();
    }

    double value(double x) {
        int k = piece(xs, x);
        if (isEnd(k)) {
            int end = Math.max(k, 0);
            return ys[end] + slopes[end] * (x - xs[end]);
        }
        double t = (x - xs[k]) / (xs[k + 1] - xs[k]);
        return ys[k] + (ys[k + 1] - ys[k]) * (chord(k) * t * t + slopes[k] * t * (1 - t)) / denominator(k, t);
    }

    double slope(double x) {
        int k = piece(xs, x);
        if (isEnd(k)) {
            return slopes[Math.max(k, 0)];
        }
        double t = (x - xs[k]) / (xs[k + 1] - xs[k]);
        double blend = slopes[k + 1] * t * t + 2 * chord(k) * t * (1 - t) + slopes[k] * (1 - t) * (1 - t);
        return Math.pow(chord(k) / denominator(k, t), 2) * blend;
    }

    double inverse(double y) {
        int k = piece(ys, y);
        if (isEnd(k)) {
            int end = Math.max(k, 0);
            return xs[end] + (y - ys[end]) / slopes[end];
        }
        double share = (y - ys[k]) / (ys[k + 1] - ys[k]);
        double b = slopes[k] - share * bend(k);
        double c = chord(k) * share;
        double t = 2 * c / (b + Math.sqrt(Math.max(0, b * b + 4 * (chord(k) - b) * c)));
        return xs[k] + t * (xs[k + 1] - xs[k]);
    }

    private boolean isEnd(int k) {
        return k < 0 || k == xs.length - 1;
    }

    private double chord(int k) {
        return (ys[k + 1] - ys[k]) / (xs[k + 1] - xs[k]);
    }

    private double bend(int k) {
        return slopes[k] + slopes[k + 1] - 2 * chord(k);
    }

    private double denominator(int k, double t) {
        return chord(k) + bend(k) * t * (1 - t);
    }

    /** The last knot at or below the value, or -1. */
    private static int piece(double[] knots, double value) {
        int found = Arrays.binarySearch(knots, value);
        return found >= 0 ? found : -found - 2;
    }

    record Knot(double x, double y, double slope) {}
}

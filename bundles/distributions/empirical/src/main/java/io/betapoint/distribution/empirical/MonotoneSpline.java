package io.betapoint.distribution.empirical;

import java.util.Arrays;
import java.util.List;

/**
 * The rational quadratic spline of Gregory and Delbourgo (1982), continued by straight lines beyond its ends. It is
 * increasing for any positive slopes at its knots, and has an inverse in closed form.
 *
 * <p>Between knots 0 and 1, with the slopes d0 and d1, the secant slope s and t = (x - x0) / (x1 - x0), it is y = y0 +
 * (y1 - y0) (s t^2 + d0 t (1 - t)) / (s + (d0 + d1 - 2 s) t (1 - t)).
 */
final class MonotoneSpline {
    private final double[] xs;
    private final double[] ys;
    private final double[] slopes;

    MonotoneSpline(List<Knot> knots) {
        xs = knots.stream().mapToDouble(Knot::x).toArray();
        ys = knots.stream().mapToDouble(Knot::y).toArray();
        slopes = knots.stream().mapToDouble(Knot::slope).toArray();
    }

    double value(double x) {
        int k = segment(xs, x);
        if (isOutside(k)) {
            int end = Math.max(k, 0);
            return ys[end] + slopes[end] * (x - xs[end]);
        }
        double t = (x - xs[k]) / (xs[k + 1] - xs[k]);
        return ys[k] + (ys[k + 1] - ys[k]) * (secant(k) * t * t + slopes[k] * t * (1 - t)) / denominator(k, t);
    }

    double slope(double x) {
        int k = segment(xs, x);
        if (isOutside(k)) {
            return slopes[Math.max(k, 0)];
        }
        double t = (x - xs[k]) / (xs[k + 1] - xs[k]);
        double blend = slopes[k + 1] * t * t + 2 * secant(k) * t * (1 - t) + slopes[k] * (1 - t) * (1 - t);
        return Math.pow(secant(k) / denominator(k, t), 2) * blend;
    }

    /** Solves the segment's quadratic for t, by the form of the root that does not cancel. */
    double inverse(double y) {
        int k = segment(ys, y);
        if (isOutside(k)) {
            int end = Math.max(k, 0);
            return xs[end] + (y - ys[end]) / slopes[end];
        }
        double fraction = (y - ys[k]) / (ys[k + 1] - ys[k]);
        double b = slopes[k] - fraction * slopeExcess(k);
        double c = secant(k) * fraction;
        double t = 2 * c / (b + Math.sqrt(Math.max(0, b * b + 4 * (secant(k) - b) * c)));
        return xs[k] + t * (xs[k + 1] - xs[k]);
    }

    private boolean isOutside(int k) {
        return k < 0 || k == xs.length - 1;
    }

    private double secant(int k) {
        return (ys[k + 1] - ys[k]) / (xs[k + 1] - xs[k]);
    }

    private double slopeExcess(int k) {
        return slopes[k] + slopes[k + 1] - 2 * secant(k);
    }

    private double denominator(int k, double t) {
        return secant(k) + slopeExcess(k) * t * (1 - t);
    }

    /** Returns the index of the last knot at or below the value, or -1. */
    private static int segment(double[] knots, double value) {
        int found = Arrays.binarySearch(knots, value);
        return found >= 0 ? found : -found - 2;
    }

    record Knot(double x, double y, double slope) {}
}

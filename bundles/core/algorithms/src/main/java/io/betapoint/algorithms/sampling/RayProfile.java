package io.betapoint.algorithms.sampling;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** What is known of g along one ray, and where to ask next so as to find every crossing. Negative is inside. */
final class RayProfile {
    /** In standard deviations. */
    static final double TOLERANCE = 1e-3;

    private static final double FINEST = 1e-9;

    private final double[] t;
    private final double[] margin;
    private final boolean[] inside;

    RayProfile(NavigableMap<Double, double[]> values, Side side) {
        t = values.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        margin = values.values().stream()
                .mapToDouble(row -> side.sign() * row[0])
                .toArray();
        inside = new boolean[t.length];
        for (int k = 0; k < t.length; k++) {
            inside[k] = side.holds(side.sign() * margin[k]);
        }
    }

    boolean startsInside() {
        return inside[0];
    }

    /** The indices after which the side changes. */
    int[] crossings() {
        return IntStream.range(0, t.length - 1)
                .filter(k -> inside[k] != inside[k + 1])
                .toArray();
    }

    double root(int k) {
        double root = secant(k, k + 1);
        return Double.isFinite(root) && Double.isFinite(slope(k)) ? root : (t[k] + t[k + 1]) / 2;
    }

    double slope(int k) {
        return (margin[k + 1] - margin[k]) / (t[k + 1] - t[k]);
    }

    /** The next step toward a first crossing, within bounds, where g is expected to fall at this rate. */
    OptionalDouble outward(double rate, Interval range) {
        int end = inside[0] ? 0 : t.length - 1;
        double seen = t.length > 1 ? -slope(inside[0] ? 0 : end - 1) : rate;
        // A little too far, so that the crossing is bracketed.
        double step = 1.02 * Math.abs(margin[end] / seen) + 0.005 * t.length * t.length;
        double signed = (inside[0] ? -1 : 1) * (seen > 0 && step < 3 ? step : 3);
        double next = Math.max(range.lower(), Math.min(range.upper(), t[end] + signed));
        return next == t[end] ? OptionalDouble.empty() : OptionalDouble.of(next);
    }

    /** A point for each crossing that is not yet sharp, and for each dip that may hide a pair of them. */
    List<Double> refinements() {
        List<Double> wanted = new ArrayList<>();
        int[] crossings = crossings();
        for (int j = 0; j < crossings.length; j++) {
            double root = root(crossings[j]);
            double before = j > 0 ? root - root(crossings[j - 1]) : 1;
            double after = j + 1 < crossings.length ? root(crossings[j + 1]) - root : 1;
            sharpen(crossings[j], Math.max(FINEST, TOLERANCE * Math.min(1, Math.min(before, after))))
                    .ifPresent(wanted::add);
        }
        for (int k = 1; k + 2 < t.length; k++) {
            dip(k).ifPresent(wanted::add);
        }
        return wanted;
    }

    private OptionalDouble sharpen(int k, double tolerance) {
        double width = t[k + 1] - t[k];
        double root = root(k);
        int near = root - t[k] < t[k + 1] - root ? k : k + 1;
        int outer = near == k ? k - 1 : k + 2;
        boolean hasOuter = outer >= 0 && outer < t.length;
        // A third point tells whether g is straight enough here for the interpolation, which a jump would spoil.
        int far = near == k ? k + 2 : k - 1;
        int third = hasOuter ? outer : far;
        boolean alike =
                third >= 0 && third < t.length && (margin[third] - margin[near]) * (t[third] - t[near]) * slope(k) > 0;
        double second = alike ? secant(near, third) : Double.NaN;
        if (width < 2 * tolerance
                || (Math.abs(second - root) < tolerance && Math.abs(root - t[near]) < 50 * tolerance)) {
            return OptionalDouble.empty();
        }
        boolean creeping = hasOuter && (!alike || Math.abs(t[outer] - t[near]) < 0.3 * width);
        double guess = creeping ? second : root;
        if (!(guess >= t[k] && guess <= t[k + 1])) {
            guess = t[k] + width / 2;
        }
        return OptionalDouble.of(Math.max(t[k] + 0.9 * tolerance, Math.min(t[k + 1] - 0.9 * tolerance, guess)));
    }

    /** Where g turns back between two points, the lines through their outer neighbours bound how deep it goes. */
    private OptionalDouble dip(int k) {
        double toward = inside[k] ? -1 : 1;
        double width = t[k + 1] - t[k];
        if (inside[k] != inside[k + 1]
                || !(toward * slope(k - 1) < 0 && toward * slope(k + 1) > 0)
                || width < 100 * FINEST) {
            return OptionalDouble.empty();
        }
        double offset = width * (slope(k) - slope(k + 1)) / (slope(k - 1) - slope(k + 1));
        if (!(offset > 0 && offset < width && toward * (margin[k] + offset * slope(k - 1)) < 0)) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(t[k] + Math.max(0.01 * width, Math.min(0.99 * width, offset)));
    }

    private double secant(int a, int b) {
        return t[a] - margin[a] * (t[b] - t[a]) / (margin[b] - margin[a]);
    }
}

package io.betapoint.algorithms.sampling;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The known values of g along one ray, and the positions to evaluate next in order to find every crossing. The margin
 * is g with the sign that makes it negative inside the side that is integrated.
 */
final class RayProfile {
    /** The accuracy of a crossing, in standard deviations. It changes a ray's probability by 0.4% at a beta of 4. */
    static final double TOLERANCE = 1e-3;

    /** The tolerance shrinks with the width of a thin region, but not below this, where rounding would take over. */
    private static final double MIN_TOLERANCE = 1e-9;

    /** A secant step is lengthened by 2%, so that on a nearly linear g it brackets the crossing. */
    private static final double OVERSHOOT = 1.02;

    /** This times the squared number of points is added to a step, so that a g that levels off is soon passed. */
    private static final double STEP_GROWTH = 0.005;

    /** The longest step, in standard deviations, so that two or three steps cover a line's range. */
    private static final int MAX_STEP = 3;

    /** Two secants that agree are trusted only this many tolerances from a known point, as they may agree by chance. */
    private static final int MAX_INTERPOLATION_TOLERANCES = 50;

    /**
     * A last step below this part of the bracket shows regula falsi stalling at one end, so the other secant is used.
     */
    private static final double ONE_SIDED_FRACTION = 0.3;

    /** A new point stays almost a tolerance from the bracket's ends, so that it can close the bracket. */
    private static final double MIN_STEP_TOLERANCES = 0.9;

    /** A dip is followed down to this many of the finest tolerances, which a pair of crossings needs to be resolved. */
    private static final int MIN_DIP_WIDTH_TOLERANCES = 100;

    /** The probe of a dip stays this part of the interval from its ends, so that it gives a new slope. */
    private static final double MIN_DIP_FRACTION = 0.01;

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
        double observedRate = t.length > 1 ? -slope(inside[0] ? 0 : end - 1) : rate;
        double step = OVERSHOOT * Math.abs(margin[end] / observedRate) + STEP_GROWTH * t.length * t.length;
        double signed = (inside[0] ? -1 : 1) * (observedRate > 0 && step < MAX_STEP ? step : MAX_STEP);
        double next = Math.max(range.lower(), Math.min(range.upper(), t[end] + signed));
        return next == t[end] ? OptionalDouble.empty() : OptionalDouble.of(next);
    }

    /**
     * The positions to evaluate next: one for each crossing outside its tolerance, and one for each dip that may cross
     * zero.
     */
    List<Double> refinements() {
        List<Double> wanted = new ArrayList<>();
        int[] crossings = crossings();
        for (int j = 0; j < crossings.length; j++) {
            double root = root(crossings[j]);
            double before = j > 0 ? root - root(crossings[j - 1]) : 1;
            double after = j + 1 < crossings.length ? root(crossings[j + 1]) - root : 1;
            refineCrossing(crossings[j], Math.max(MIN_TOLERANCE, TOLERANCE * Math.min(1, Math.min(before, after))))
                    .ifPresent(wanted::add);
        }
        for (int k = 1; k + 2 < t.length; k++) {
            probeDip(k).ifPresent(wanted::add);
        }
        return wanted;
    }

    private OptionalDouble refineCrossing(int k, double tolerance) {
        double width = t[k + 1] - t[k];
        double root = root(k);
        int near = root - t[k] < t[k + 1] - root ? k : k + 1;
        int outer = near == k ? k - 1 : k + 2;
        boolean hasOuter = outer >= 0 && outer < t.length;
        // A second secant, through a third point, tests whether g is straight enough to interpolate. A jump fails it.
        int far = near == k ? k + 2 : k - 1;
        int third = hasOuter ? outer : far;
        boolean monotonic =
                third >= 0 && third < t.length && (margin[third] - margin[near]) * (t[third] - t[near]) * slope(k) > 0;
        double second = monotonic ? secant(near, third) : Double.NaN;
        if (width < 2 * tolerance
                || (Math.abs(second - root) < tolerance
                        && Math.abs(root - t[near]) < MAX_INTERPOLATION_TOLERANCES * tolerance)) {
            return OptionalDouble.empty();
        }
        boolean oneSided = hasOuter && (!monotonic || Math.abs(t[outer] - t[near]) < ONE_SIDED_FRACTION * width);
        double guess = oneSided ? second : root;
        if (!(guess >= t[k] && guess <= t[k + 1])) {
            guess = t[k] + width / 2;
        }
        return OptionalDouble.of(Math.max(
                t[k] + MIN_STEP_TOLERANCES * tolerance, Math.min(t[k + 1] - MIN_STEP_TOLERANCES * tolerance, guess)));
    }

    /**
     * Where g turns back between two points, extends the slopes on both sides, and returns where they meet if that is
     * across zero.
     */
    private OptionalDouble probeDip(int k) {
        double toward = inside[k] ? -1 : 1;
        double width = t[k + 1] - t[k];
        if (inside[k] != inside[k + 1]
                || !(toward * slope(k - 1) < 0 && toward * slope(k + 1) > 0)
                || width < MIN_DIP_WIDTH_TOLERANCES * MIN_TOLERANCE) {
            return OptionalDouble.empty();
        }
        double offset = width * (slope(k) - slope(k + 1)) / (slope(k - 1) - slope(k + 1));
        if (!(offset > 0 && offset < width && toward * (margin[k] + offset * slope(k - 1)) < 0)) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(
                t[k] + Math.max(MIN_DIP_FRACTION * width, Math.min((1 - MIN_DIP_FRACTION) * width, offset)));
    }

    private double secant(int a, int b) {
        return t[a] - margin[a] * (t[b] - t[a]) / (margin[b] - margin[a]);
    }
}

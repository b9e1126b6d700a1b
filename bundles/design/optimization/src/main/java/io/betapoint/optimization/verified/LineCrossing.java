package io.betapoint.optimization.verified;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds where a line enters the failure region, from a guess. A crossing is accepted only with a safe value just before
 * it or a secant that ends beside it. So a good guess takes one call, and a branch of g with tiny values cannot pass
 * for the surface.
 */
final class LineCrossing {
    /** A call is placed this many standard deviations before the expected crossing. */
    private static final double LEAD = 0.02;

    /** Over this distance, a slope that is 10% off moves the crossing by 0.006, or one line's share of pf by 2%. */
    private static final double MAX_EXTRAPOLATION = 0.06;

    /** A longer secant may join two branches of g, and ends a search only if it has about the expected slope. */
    private static final double MAX_SECANT_SPAN = 0.5;

    /** A value that puts the crossing nearer than this may come from a branch in other units. */
    private static final double MIN_EXTRAPOLATION = 1e-3;

    /** Where values do not help, bisection ends at this width, which leaves one line's share of pf within 3%. */
    private static final double MIN_BRACKET = 0.02;

    /** A secant is believed if its slope is within this factor of the expected one. */
    private static final double MAX_SLOPE_RATIO = 25;

    private static final double MAX_STEP = 2;
    /** After this many calls the secants have failed, and the search bisects. */
    private static final int SECANT_CALLS = 4;

    /**
     * Where calls go out together, a bracket is divided into this many parts, which narrows a wide one in two rounds.
     */
    private static final int SECTIONS = 6;

    private LineCrossing() {}

    /**
     * The crossing, or {@code from} if the line has failed there already, or {@code to} if it is still safe there.
     *
     * @param g along the line, scaled so that it is expected to fall by 1 in one standard deviation
     */
    static double find(DoubleUnaryOperator g, double guess, double from, double to) {
        double safe = Double.NEGATIVE_INFINITY;
        double failed = Double.POSITIVE_INFINITY;
        double t = Math.max(from, Math.min(to, guess - LEAD));
        double before = Double.NaN;
        double valueBefore = Double.NaN;
        for (int call = 0; ; call++) {
            double value = g.applyAsDouble(t);
            if (value > 0 ? t >= to : t <= from) {
                return t;
            }
            safe = value > 0 ? t : safe;
            failed = value > 0 ? failed : t;
            double slope = call == 0 ? 1 : (valueBefore - value) / (t - before);
            double estimate = t + value / slope;
            boolean believed = slope > 1 / MAX_SLOPE_RATIO
                    && slope < MAX_SLOPE_RATIO
                    && estimate > safe + MIN_EXTRAPOLATION
                    && estimate <= failed;
            boolean local = call == 0 || Math.abs(t - before) <= MAX_SECANT_SPAN || Math.abs(Math.log(slope)) < 0.5;
            double gap = call == 0 ? estimate - safe : Math.abs(estimate - t);
            if (believed && local && gap <= MAX_EXTRAPOLATION) {
                return Math.max(from, Math.min(to, estimate));
            }
            if (failed - safe <= MIN_BRACKET) {
                return (safe + failed) / 2;
            }
            before = t;
            valueBefore = value;
            if (believed && call < SECANT_CALLS) {
                t = Math.max(t - MAX_STEP, Math.min(t + MAX_STEP, estimate - LEAD));
            } else if (Double.isFinite(failed - safe)) {
                t = (safe + failed) / 2;
            } else {
                // Only a first value may be tiny without telling a slope. After it, the surface is not near.
                t += (value > 0 ? 1 : -1) * (call == 0 ? 2 * LEAD : MAX_STEP * Math.pow(2, call - 3));
            }
            t = Math.max(from, Math.min(to, t));
        }
    }

    /**
     * The same for a g whose branches differ much in scale. Its safe values may all be another branch's, so the
     * crossing is estimated from failed ones, and accepted only between a safe and a failed value.
     */
    static double enclose(DoubleUnaryOperator g, double guess, double from, double to) {
        double safe = Double.NEGATIVE_INFINITY;
        double failed = Double.POSITIVE_INFINITY;
        double failedValue = 0;
        double slope = 1;
        double t = Math.max(from, Math.min(to, guess + LEAD));
        for (int call = 0; ; call++) {
            double value = g.applyAsDouble(t);
            if (value > 0 ? t >= to : t <= from) {
                return t;
            }
            if (value > 0) {
                safe = t;
            } else {
                slope = Double.isFinite(failed) ? (value - failedValue) / (failed - t) : 1;
                failed = t;
                failedValue = value;
            }
            double estimate = failed + failedValue / slope;
            boolean believed = estimate > safe && estimate < failed - MIN_EXTRAPOLATION;
            if (failed - safe <= (believed ? 2 * MAX_EXTRAPOLATION : MIN_BRACKET)) {
                return believed ? estimate : (safe + failed) / 2;
            }
            if (believed && call <= SECANT_CALLS) {
                t = Math.max(
                        failed - MAX_STEP,
                        failed - estimate <= MAX_EXTRAPOLATION ? estimate - 2 * LEAD : estimate + LEAD);
            } else if (Double.isFinite(failed - safe)) {
                t = (safe + failed) / 2;
            } else {
                t += (value > 0 ? 1 : -1) * MAX_STEP * Math.pow(2, call - 3);
            }
            t = Math.max(from, Math.min(to, t));
        }
    }

    /** The same as {@link #find} in few rounds, each of which asks for several positions at once. */
    static double inRounds(UnaryOperator<double[]> g, double guess, double from, double to) {
        NavigableMap<Double, Double> values = new TreeMap<>();
        DoubleStream wanted = DoubleStream.of(guess - LEAD);
        for (int round = 0; ; round++) {
            double[] positions =
                    wanted.map(t -> Math.max(from, Math.min(to, t))).distinct().toArray();
            double[] found = g.apply(positions);
            IntStream.range(0, positions.length).forEach(k -> values.put(positions[k], found[k]));
            Double failed = values.entrySet().stream()
                    .filter(each -> each.getValue() <= 0)
                    .map(Map.Entry::getKey)
                    .findFirst()
                    .orElse(null);
            Double safe = failed == null ? values.lastKey() : values.lowerKey(failed);
            double near = safe != null ? safe : values.firstKey();
            if (failed == null ? near >= to : safe == null && near <= from) {
                return near;
            }
            Double other = safe == null ? values.higherKey(near) : failed != null ? failed : values.lowerKey(near);
            double value = values.getOrDefault(near, 0.0);
            double slope = other == null ? 1 : (value - values.getOrDefault(other, 0.0)) / (other - near);
            double estimate = near + value / slope;
            boolean believed = slope > 1 / MAX_SLOPE_RATIO
                    && slope < MAX_SLOPE_RATIO
                    && Math.abs(estimate - near) > MIN_EXTRAPOLATION;
            double span = other == null ? 0 : Math.abs(other - near);
            boolean enclosed = safe != null && failed != null;
            if (believed
                    && (round > 0 || value > 0)
                    && span <= MAX_SECANT_SPAN / 2
                    && (enclosed || Math.abs(estimate - near) <= (round == 0 ? 1 : 2) * MAX_EXTRAPOLATION)) {
                return Math.max(from, Math.min(to, estimate));
            }
            if (enclosed && span <= MIN_BRACKET) {
                return near + span / 2;
            }
            // A pair about the estimate mostly ends the search. From the third round on, further points make sure of
            // it.
            double center = Math.max(near - MAX_STEP, Math.min(near + MAX_STEP, estimate));
            DoubleStream pair = believed
                    ? DoubleStream.of(center - MAX_EXTRAPOLATION, center + MAX_EXTRAPOLATION)
                    : DoubleStream.empty();
            DoubleStream spread = enclosed
                    ? IntStream.range(1, SECTIONS).mapToDouble(k -> near + span * k / SECTIONS)
                    : DoubleStream.of(0.25, 0.5, 1, 2, 4).map(step -> near + (value > 0 ? step : -step));
            wanted = round == 0 && believed ? pair : DoubleStream.concat(pair, spread);
        }
    }
}

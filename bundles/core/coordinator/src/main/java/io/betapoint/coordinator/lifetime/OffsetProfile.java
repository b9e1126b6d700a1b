package io.betapoint.coordinator.lifetime;

import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The distance of a plane from the origin as a function of time, which is straight between its knots. Immutable. */
final class OffsetProfile {
    /** Beyond these distances a plane fails always or never, whatever the loads do, and needs no detail. */
    static final double MIN_OFFSET = -6;

    static final double MAX_OFFSET = 13;

    /** An irrational share, so that no period of the limit state can hide between a knot and a test point. */
    private static final double SPLIT = Math.sqrt(2) - 1;

    /** Where a test point happens to lie on the line, a much shorter neighbour shows that the line is chance. */
    private static final double MAX_LENGTH_RATIO = 6;

    /** A smaller jump changes the probability of an instant by less than half. */
    private static final double MIN_JUMP = 0.1;

    /** A jump is narrowed to this share of the life, which a time that is printed to eight digits still shows. */
    private static final double JUMP_WIDTH = 1e-7;

    private final double[] times;
    private final double[] offsets;
    private final boolean resolved;

    private OffsetProfile(double[] times, double[] offsets, boolean resolved) {
        this.times = times;
        this.offsets = offsets;
        this.resolved = resolved;
    }

    static OffsetProfile constant(double offset, double end) {
        return new OffsetProfile(new double[] {0, end}, new double[] {clip(offset), clip(offset)}, true);
    }

    /**
     * How closely time is scanned.
     *
     * @param tolerance the error of the straight pieces, in standard deviations
     * @param shortest the share of the life below which no piece is split
     */
    record Resolution(int firstPieces, double tolerance, double shortest, int maxKnots) {
        /** An error of 0.004 is 1.5% of a pf at that instant, and less of a life's, since knots lie at the peaks. */
        static final Resolution FORMULA = new Resolution(500, 0.004, 1e-7, 40_000);

        /** The planes of a costly model only direct its calls, and are seldom better than this anyway. */
        static final Resolution MODEL = new Resolution(3, 0.03, 1e-4, 2000);
    }

    /**
     * Adds knots wherever the offset departs from the straight line between its neighbours.
     *
     * @param offset gives the offset at a time, from a guess of it
     */
    static OffsetProfile scan(
            DoubleBinaryOperator offset, double knownTime, double known, double end, Resolution resolution) {
        NavigableMap<Double, Double> knots = new TreeMap<>(Map.of(knownTime, clip(known)));
        double guess = known;
        for (int k = resolution.firstPieces; k >= 0; k--) {
            double t = k == resolution.firstPieces ? end : end * k / resolution.firstPieces;
            guess = clip(offset.applyAsDouble(t, guess));
            knots.put(t, guess);
        }
        Set<Double> open = new TreeSet<>(knots.headMap(end).keySet());
        while (!open.isEmpty() && knots.size() < resolution.maxKnots) {
            double least = Collections.min(knots.values());
            Set<Double> next = new TreeSet<>();
            for (double from : open) {
                double to = Objects.requireNonNull(knots.higherKey(from));
                if (to - from > resolution.shortest * end && knots.size() < resolution.maxKnots) {
                    double t = from + SPLIT * (to - from);
                    double first = Objects.requireNonNull(knots.get(from));
                    double straight = first + SPLIT * (Objects.requireNonNull(knots.get(to)) - first);
                    double found = clip(offset.applyAsDouble(t, straight));
                    knots.put(t, found);
                    // An instant that is much safer than the worst needs less accuracy.
                    if (Math.abs(found - straight)
                            > resolution.tolerance * (1 + Math.max(0, Math.min(found, straight) - least))) {
                        next.addAll(List.of(from, t));
                    }
                }
            }
            open = next.isEmpty() ? longerThanNeighbours(knots, resolution.shortest * end) : next;
        }
        narrowJumps(knots, offset, end, resolution);
        double[] times = knots.keySet().stream().mapToDouble(t -> t).toArray();
        double[] offsets = knots.values().stream().mapToDouble(value -> value).toArray();
        return new OffsetProfile(times, offsets, knots.size() < resolution.maxKnots)
                .thinned(Resolution.FORMULA.tolerance / 2);
    }

    /**
     * Puts knots on both sides of the roundest time within each jump. A repair is usually made at such a time, at which
     * a load may be renewed too, and a slope through the jump would let the new load meet the old structure.
     */
    private static void narrowJumps(
            NavigableMap<Double, Double> knots, DoubleBinaryOperator offset, double end, Resolution resolution) {
        List<Map.Entry<Double, Double>> before = List.copyOf(new TreeMap<>(knots).entrySet());
        for (int k = 1; k < before.size() && knots.size() < resolution.maxKnots; k++) {
            double from = before.get(k - 1).getKey();
            double to = before.get(k).getKey();
            if (to - from <= resolution.shortest * end
                    && Math.abs(before.get(k).getValue() - before.get(k - 1).getValue()) > MIN_JUMP) {
                double unit = Math.pow(10, Math.ceil(Math.log10(end)));
                while (Math.ceil(from / unit) * unit > to) {
                    unit /= 10;
                }
                double round = Math.ceil(from / unit) * unit;
                for (int side = -1; side <= 1; side += 2) {
                    double t = Math.max(from, Math.min(to, round + side * JUMP_WIDTH * end));
                    knots.put(
                            t,
                            clip(offset.applyAsDouble(
                                    t, before.get(side < 0 ? k - 1 : k).getValue())));
                }
            }
        }
    }

    private static Set<Double> longerThanNeighbours(NavigableMap<Double, Double> knots, double shortest) {
        double[] t = knots.keySet().stream().mapToDouble(time -> time).toArray();
        IntToDoubleFunction length =
                k -> k < 0 || k + 1 >= t.length ? Double.POSITIVE_INFINITY : Math.max(shortest, t[k + 1] - t[k]);
        return IntStream.range(0, t.length - 1)
                .filter(k -> length.applyAsDouble(k)
                        > MAX_LENGTH_RATIO * Math.min(length.applyAsDouble(k - 1), length.applyAsDouble(k + 1)))
                .mapToObj(k -> t[k])
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static double clip(double offset) {
        return Math.max(MIN_OFFSET, Math.min(MAX_OFFSET, offset));
    }

    /** Drops the knots that lie on a line through their neighbours, since each knot is a segment of every life. */
    private OffsetProfile thinned(double atWorst) {
        double worst = Arrays.stream(offsets).min().orElseThrow();
        List<Integer> kept = new ArrayList<>(List.of(0));
        double least = Double.NEGATIVE_INFINITY;
        double most = Double.POSITIVE_INFINITY;
        for (int k = 1; k < times.length; k++) {
            int from = kept.get(kept.size() - 1);
            double slope = (offsets[k] - offsets[from]) / (times[k] - times[from]);
            if (slope < least || slope > most) {
                from = k - 1;
                kept.add(from);
                least = Double.NEGATIVE_INFINITY;
                most = Double.POSITIVE_INFINITY;
            }
            double tolerance = atWorst * (1 + 3 * (offsets[k] - worst));
            least = Math.max(least, (offsets[k] - tolerance - offsets[from]) / (times[k] - times[from]));
            most = Math.min(most, (offsets[k] + tolerance - offsets[from]) / (times[k] - times[from]));
        }
        kept.add(times.length - 1);
        int[] indices = kept.stream().mapToInt(k -> k).toArray();
        return new OffsetProfile(Vectors.select(times, indices), Vectors.select(offsets, indices), resolved);
    }

    OffsetProfile shifted(double change) {
        return new OffsetProfile(
                times, Arrays.stream(offsets).map(offset -> offset + change).toArray(), resolved);
    }

    DoubleStream knots() {
        return Arrays.stream(times);
    }

    /** False if the limit state varies faster than the most knots can follow. */
    boolean isResolved() {
        return resolved;
    }

    double at(double t) {
        int found = Arrays.binarySearch(times, t);
        int k = Math.max(0, Math.min(times.length - 2, found >= 0 ? found : -found - 2));
        return offsets[k] + (t - times[k]) / (times[k + 1] - times[k]) * (offsets[k + 1] - offsets[k]);
    }

    /** The latest time, from some time on, at which the plane is nearest to failure. */
    double worstTime(double from) {
        double worst = times[times.length - 1];
        for (int k = times.length - 2; k >= 0 && times[k] >= from; k--) {
            worst = offsets[k] < at(worst) - Resolution.MODEL.tolerance ? times[k] : worst;
        }
        return worst;
    }
}

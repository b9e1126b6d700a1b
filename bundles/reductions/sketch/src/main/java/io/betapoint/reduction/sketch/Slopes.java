package io.betapoint.reduction.sketch;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** What is known of one limit state's gradient, and which variables that makes strong. */
final class Slopes {
    /** A second-order method pays for the square of the number kept. */
    private static final int MOST_STRONG = 20;

    /** At a random point, chance lifts a few of many like variables this far above the others. */
    private static final double STANDS_OUT = 6;

    private final BitSet strong;
    private final double threshold;

    /** At the scale of the last place where any was measured. */
    private double[] known;

    private double unknown;

    /** Adds to {@code strong}, which the modes of a system share. */
    Slopes(int dimension, BitSet strong, double threshold) {
        this.strong = strong;
        this.threshold = threshold;
        this.known = new double[dimension];
    }

    double[] known() {
        return known;
    }

    /** The norm of the slopes that are not known. */
    double unknown() {
        return unknown;
    }

    int strongCount() {
        return strong.cardinality();
    }

    /** The frame that this limit state would have on its own. */
    Frame frame() {
        return new Frame(known.length, strong, List.of(known));
    }

    /** The norm of the known slopes of the weak variables. */
    double weak() {
        int[] kept = strong.stream().toArray();
        return Vectors.norm(Vectors.replace(known, kept, new double[kept.length]));
    }

    void learn(double[] slopes, double unknownNorm) {
        known = slopes;
        unknown = unknownNorm;
        keep(slopes, unknownNorm, 1);
    }

    /** Gives the weak variables back to the rest. */
    void forgetWeak() {
        unknown = Math.hypot(weak(), unknown);
        known = new double[known.length];
    }

    void keep(int variable) {
        strong.set(variable);
    }

    /**
     * Keeps the variables above a multiple of the threshold, and tells whether any is new. From a crowd near the
     * threshold, only those that stand out are kept.
     */
    boolean keep(double[] slopes, double unknownNorm, double multiple) {
        int[] largest = Vectors.largest(slopes, MOST_STRONG + 1);
        double last = Arrays.stream(largest)
                .mapToDouble(i -> Math.abs(slopes[i]))
                .min()
                .orElse(0);
        double least = multiple * threshold * Math.hypot(Vectors.norm(slopes), unknownNorm);
        double[] below =
                Arrays.stream(slopes).filter(slope -> Math.abs(slope) <= least).toArray();
        double ordinary = Math.hypot(Vectors.norm(below), unknownNorm) / Math.sqrt(slopes.length);
        double bar = Math.max(largest.length > MOST_STRONG && last > least ? 2 * last : least, STANDS_OUT * ordinary);
        int before = strong.cardinality();
        IntStream.range(0, slopes.length).filter(i -> Math.abs(slopes[i]) > bar).forEach(strong::set);
        return strong.cardinality() > before;
    }
}

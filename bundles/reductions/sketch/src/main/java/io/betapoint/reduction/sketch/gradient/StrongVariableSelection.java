package io.betapoint.reduction.sketch.gradient;

import io.betapoint.numerics.Vectors;
import io.betapoint.reduction.sketch.space.RetainedSubspace;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Holds what is known of one mode's gradient, and selects the strong variables from it. */
public final class StrongVariableSelection {
    /**
     * The most variables that one selection adds, since a Hessian costs the square of their number: 200 calls for 20.
     */
    private static final int MAX_STRONG = 20;

    /**
     * A strong slope must exceed the typical weak one by this factor. At a random point the slopes of like variables
     * scatter, and the largest of a million normal numbers is about 5 standard deviations.
     */
    private static final double MIN_RATIO_TO_TYPICAL = 6;

    private final BitSet strong;
    private final double threshold;

    /** The known slopes, scaled to the last point at which any was measured. */
    private double[] known;

    private double unknown;

    /** Adds to {@code strong}, which the modes of a system share. */
    public StrongVariableSelection(int dimension, BitSet strong, double threshold) {
        this.strong = strong;
        this.threshold = threshold;
        this.known = new double[dimension];
    }

    public double[] known() {
        return known;
    }

    /** The norm of the slopes that are not known. */
    public double unknownNorm() {
        return unknown;
    }

    public int strongCount() {
        return strong.cardinality();
    }

    /** The subspace that this mode would retain if it were not part of a system. */
    public RetainedSubspace subspace() {
        return new RetainedSubspace(known.length, strong, List.of(known));
    }

    /** The norm of the known slopes of the weak variables. */
    public double weakNorm() {
        int[] kept = strong.stream().toArray();
        return Vectors.norm(Vectors.replace(known, kept, new double[kept.length]));
    }

    public void replaceSlopes(double[] slopes, double unknownNorm) {
        known = slopes;
        unknown = unknownNorm;
        keep(slopes, unknownNorm, 1);
    }

    /** Moves the known slopes of the weak variables back into the remainder. */
    public void discardWeakSlopes() {
        unknown = Math.hypot(weakNorm(), unknown);
        known = new double[known.length];
    }

    public void keep(int variable) {
        strong.set(variable);
    }

    /**
     * Marks as strong the variables whose direction cosines exceed a multiple of the threshold, and says whether any is
     * new. If more than {@link #MAX_STRONG} do, the cutoff rises to twice the first slope past that number.
     */
    public boolean keep(double[] slopes, double unknownNorm, double multiple) {
        int[] largest = Vectors.largest(slopes, MAX_STRONG + 1);
        double last = Arrays.stream(largest)
                .mapToDouble(i -> Math.abs(slopes[i]))
                .min()
                .orElse(0);
        double thresholdSlope = multiple * threshold * Math.hypot(Vectors.norm(slopes), unknownNorm);
        double[] below = Arrays.stream(slopes)
                .filter(slope -> Math.abs(slope) <= thresholdSlope)
                .toArray();
        double typical = Math.hypot(Vectors.norm(below), unknownNorm) / Math.sqrt(slopes.length);
        double cutoff = Math.max(
                largest.length > MAX_STRONG && last > thresholdSlope ? 2 * last : thresholdSlope,
                MIN_RATIO_TO_TYPICAL * typical);
        int before = strong.cardinality();
        IntStream.range(0, slopes.length)
                .filter(i -> Math.abs(slopes[i]) > cutoff)
                .forEach(strong::set);
        return strong.cardinality() > before;
    }
}

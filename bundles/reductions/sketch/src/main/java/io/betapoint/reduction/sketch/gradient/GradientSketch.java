package io.betapoint.reduction.sketch.gradient;

import io.betapoint.numerics.Vectors;
import io.betapoint.reduction.sketch.space.LimitStateProbe;
import io.betapoint.reduction.sketch.space.RetainedSubspace;
import io.betapoint.reduction.sketch.space.SampleStatistics;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ToDoubleFunction;

/**
 * Recovers the large entries of a gradient from its products with random sign vectors, {@code y = S grad g}, at one
 * model call for each row of S.
 *
 * <p>Matching pursuit proposes variables that explain y. Each one's slope is then measured by a call of its own and
 * subtracted, so a wrong proposal wastes a call but never gives a wrong slope. The standard deviation of what is left
 * estimates the norm of the unmeasured slopes. The mean of y is removed, since the diagonal curvatures bias all the
 * forward differences by the same amount.
 */
public final class GradientSketch {
    /** With this many, the norm of the unmeasured slopes has a relative error of 1 / sqrt(2 * 21), or 15%. */
    private static final int MIN_DIRECTIONS = 22;

    /** Sparse recovery needs rows in proportion to ln n. The factor allows for a few strong variables. */
    private static final int DIRECTIONS_PER_LOG_DIMENSION = 4;

    /** A gradient of up to this many times the first directions is taken whole, since a sketch would save little. */
    private static final int FULL_GRADIENT_FACTOR = 3;

    /** A gradient counts as dense, at the latest, after this multiple of the first directions has found nothing. */
    private static final double MAX_UNPRODUCTIVE_FACTOR = 15.0;

    /** A sketch stops at half the cost of a full gradient, but not before this multiple of its first directions. */
    private static final double MIN_CALL_LIMIT_FACTOR = 3.5;

    /** A measurement counts as progress only if it shrinks the unexplained norm to this fraction, beyond mere noise. */
    private static final double MAX_RESIDUAL_RATIO = 0.9;

    /** Directions are added at least this many at a time, since every addition is followed by a costly pursuit. */
    private static final int MIN_ADDED_DIRECTIONS = 4;

    /** A long sketch grows by a sixth at a time, which bounds both the number of pursuits and the calls in excess. */
    private static final int GROWTH_DIVISOR = 6;

    /** A judgement: up to a third of a small saving may be spent on calls that find nothing. */
    private static final int SMALL_SAVING_DIVISOR = 3;

    /** Only a twelfth of a large saving may be spent so, since a long search that finds nothing suggests a dense g. */
    private static final int LARGE_SAVING_DIVISOR = 12;

    /** Calls that find nothing are also limited to a tenth of a full gradient, which bounds the loss on a dense g. */
    private static final double UNPRODUCTIVE_DIVISOR = 10.0;

    private final LimitStateProbe probe;
    private final RetainedSubspace subspace;
    private final double[] point;

    private final int n;
    private final RandomSignMatrix signs;
    private final BitSet measured = new BitSet();
    private final double[] slopes;

    /** For each sign vector, g's slope along it less the measured variables' part. */
    private double[] unexplained = new double[0];

    /** Prepares to sketch the part of the gradient at {@code point} that lies outside the retained subspace. */
    public GradientSketch(LimitStateProbe probe, RetainedSubspace subspace, double[] point, long seed) {
        this.probe = probe;
        this.subspace = subspace;
        this.point = point;

        this.n = subspace.dimension();
        this.slopes = new double[n];
        this.signs = new RandomSignMatrix(n, seed);
        Arrays.stream(subspace.kept()).forEach(measured::set);
    }

    /** The slopes that a sketch has recovered so far, and the size of those that it has not. */
    public static final class Recovery {
        private final double[] slopes;
        private final double unexplained;
        private final boolean dense;

        private Recovery(double[] slopes, double unexplained, boolean dense) {
            this.slopes = slopes;
            this.unexplained = unexplained;
            this.dense = dense;
        }

        /** The measured slopes, with zeros for the other variables. */
        public double[] slopes() {
            return slopes;
        }

        /** The norm of the slopes that were not measured. */
        public double unexplained() {
            return unexplained;
        }

        /** The norm of all slopes. */
        public double slope() {
            return Math.hypot(Vectors.norm(slopes), unexplained);
        }

        /** Whether a long search found no more variables that stand out. */
        public boolean dense() {
            return dense;
        }
    }

    /**
     * Adds directions and measures slopes until the calls that found nothing outweigh those that further finds could
     * save. It may be called again with a larger saving, and then continues where it stopped.
     *
     * @param saving the model calls that a recovery's unexplained slopes would later cost in antithetic pairs
     */
    public Recovery run(ToDoubleFunction<Recovery> saving) {
        // The point itself takes one call of the first round.
        int initialDirections =
                probe.filled(1 + (int) Math.max(MIN_DIRECTIONS, Math.ceil(DIRECTIONS_PER_LOG_DIMENSION * Math.log(n))))
                        - 1;
        if (probe.isExact() || n <= FULL_GRADIENT_FACTOR * initialDirections) {
            return new Recovery(subspace.projectOut(probe.gradient(point)), 0, false);
        }
        double maxUnproductive = Math.min(
                MAX_UNPRODUCTIVE_FACTOR * initialDirections,
                Math.max(n / UNPRODUCTIVE_DIVISOR, 2.0 * initialDirections));
        double maxCalls = Math.max(n / 2.0, MIN_CALL_LIMIT_FACTOR * initialDirections);
        if (signs.rows() == 0) {
            addDirections(initialDirections);
        }
        double unproductive = 0;
        while (true) {
            Recovery recovery =
                    recovery(unproductive >= maxUnproductive || signs.rows() + measured.cardinality() > maxCalls);
            double possibleSaving = saving.applyAsDouble(recovery);
            if (recovery.unexplained() == 0 || recovery.dense()) {
                return recovery;
            }
            // Measure the candidates even if the possible saving is small, since they cost only a call each.
            int[] candidates = possibleSaving > 0
                    ? MatchingPursuit.of(signs, SampleStatistics.centred(unexplained), measured)
                    : new int[0];
            if (candidates.length > 0 && probe.allowance().allows(candidates.length)) {
                measure(candidates);
                double saved = possibleSaving - saving.applyAsDouble(recovery(false));
                if (saved > candidates.length
                        && recovery(false).unexplained() < MAX_RESIDUAL_RATIO * recovery.unexplained()) {
                    unproductive = 0;
                    continue;
                }
                unproductive = Math.max(0, unproductive + candidates.length - Math.max(0, saved));
            }
            int more = probe.filled(Math.max(MIN_ADDED_DIRECTIONS, signs.rows() / GROWTH_DIVISOR));
            if (unproductive + more
                            >= Math.min(
                                    possibleSaving / SMALL_SAVING_DIVISOR,
                                    initialDirections + possibleSaving / LARGE_SAVING_DIVISOR)
                    || !probe.allowance().allows(more)) {
                return recovery(false);
            }
            addDirections(more);
            unproductive += more;
        }
    }

    private Recovery recovery(boolean dense) {
        return new Recovery(slopes, SampleStatistics.std(unexplained), dense);
    }

    private void addDirections(int count) {
        int known = signs.rows();
        signs.addRows(count);
        double[] products = probe.slopes(point, count, k -> subspace.projectOut(signs.row(known + k)));
        unexplained = Arrays.copyOf(unexplained, known + count);
        System.arraycopy(products, 0, unexplained, known, count);
        measured.stream().forEach(variable -> subtract(variable, known));
    }

    private void measure(int[] variables) {
        double[] found =
                probe.slopes(point, variables.length, k -> subspace.projectOut(LimitStateProbe.axis(n, variables[k])));
        for (int k = 0; k < variables.length; k++) {
            measured.set(variables[k]);
            slopes[variables[k]] = found[k];
            subtract(variables[k], 0);
        }
    }

    private void subtract(int variable, int fromRow) {
        double[] column = signs.column(variable);
        for (int row = fromRow; row < column.length; row++) {
            unexplained[row] -= slopes[variable] * column[row];
        }
    }
}

package io.betapoint.reduction.sketch.check;

import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.Vectors;
import io.betapoint.reduction.sketch.remainder.AntitheticPairs;
import io.betapoint.reduction.sketch.remainder.CumulantSensitivity;
import io.betapoint.reduction.sketch.remainder.RemainderFit;
import io.betapoint.reduction.sketch.space.RemainderModel;
import io.betapoint.reduction.sketch.space.RetainedSubspace;
import io.betapoint.reduction.sketch.space.SampleStatistics;
import io.betapoint.reduction.sketch.space.SubspaceSlice;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Makes a few model calls far from the design point, to find effects of the weak variables that slopes and typical
 * draws at the design point cannot show.
 */
public final class FarFieldCheck {
    /**
     * The variables visit their tails in this many groups, at two calls each. Larger groups would mask one variable.
     */
    private static final int TAIL_GROUPS = 4;

    /** The draws that confirm a suspicion at the opposite point. Eight give a standard deviation to about a quarter. */
    private static final int CONFIRMING_DRAWS = 8;

    /** The draws that every run spends at the opposite point: nearly the fewest that give a standard deviation. */
    private static final int SCREENING_DRAWS = 3;

    /** Screening allows for a standard deviation this many times too small, since it has so few draws. */
    private static final int SCREENING_REACH_FACTOR = 20;

    /** The same allowance for the confirming draws, whose standard deviation is more accurate. */
    private static final double CONFIRMING_REACH_FACTOR = 2.5;

    /** An effect counts only if it is this many times the usual one. The size is a judgement against false alarms. */
    private static final double MIN_OUTLIER_RATIO = 2.5;

    /** A variable is moved at least this many standard deviations, to pass the range that ordinary draws cover. */
    private static final int MIN_TAIL_LEVEL = 3;

    /** A variable is moved at most this far, since a quarter of all variables move at once and g must stay defined. */
    private static final double MAX_TAIL_LEVEL = 4.5;

    /** A smaller drop of g, as a fraction of its standard deviation, is judged not worth the calls of a bisection. */
    private static final double MIN_TAIL_DROP = 0.4;

    /** Variables are moved this far past beta, to find a mode that is somewhat less likely than the known one too. */
    private static final double TAIL_LEVEL_MARGIN = 0.5;

    private final RemainderFit fit;
    private final SubspaceSlice slice;
    private final RetainedSubspace subspace;
    private final AntitheticPairs pairs;
    private final double beta;

    public FarFieldCheck(RemainderFit fit) {
        this.fit = fit;
        this.slice = fit.reducedMode().slice();
        this.subspace = fit.subspace();
        this.pairs = fit.pairs();
        this.beta = fit.sensitivity().beta();
    }

    /** The retained coordinates opposite the design point. The known mode is safest there, so it masks no other. */
    public double[] opposite() {
        return Vectors.times(-1, pairs.location());
    }

    /** Whether the remainder alone can cause failure at the opposite point, which is a sign of another failure mode. */
    public boolean remainderFailsOpposite() {
        double[] x = opposite();
        double[] values = slice.probe().finiteValues(SCREENING_DRAWS, k -> subspace.point(x, pairs.draw(2 * k)));
        if (!reachesSurface(values, SCREENING_REACH_FACTOR)) {
            return false;
        }
        return reachesSurface(
                slice.probe().finiteValues(CONFIRMING_DRAWS, k -> subspace.point(x, pairs.draw(2 * k))),
                CONFIRMING_REACH_FACTOR);
    }

    private boolean reachesSurface(double[] values, double reachFactor) {
        double std = SampleStatistics.std(values);
        return std > MIN_OUTLIER_RATIO * fit.cumulants().std()
                && Math.abs(SampleStatistics.mean(values)) < reachFactor * (Math.abs(beta) + 1) * std;
    }

    /** A rough size of the error in ln pf from applying the remainder's model at y, measured by four calls there. */
    public double misfitAt(double[] y) {
        RemainderModel remainder = fit.reducedMode().remainder();
        int[] ranked = pairs.drawsByValue();
        int[] draws = {ranked[1], ranked[ranked.length / 3], ranked[2 * ranked.length / 3], ranked[ranked.length - 2]};
        double[] values = slice.probe().finiteValues(draws.length, k -> subspace.point(y, pairs.draw(draws[k])));
        double mean = slice.value(y) + remainder.mean(y);
        double[] modelled = Arrays.stream(draws)
                .mapToDouble(draw -> (pairs.value(draw) - fit.cumulants().mean()) * remainder.scale(y))
                .toArray();
        double[] observed = SampleStatistics.about(mean, values);
        double shift = SampleStatistics.mean(observed) - SampleStatistics.mean(modelled);
        CumulantSensitivity sensitivity = fit.sensitivity();
        double variance = Math.pow(sensitivity.ofShift(Vectors.norm(observed)), 2)
                - Math.pow(sensitivity.ofShift(Vectors.norm(modelled)), 2);
        return sensitivity.ofShift(shift) + Math.abs(variance) / (2 * draws.length);
    }

    /**
     * Looks by group testing for a variable that acts only in its tail, as where a gap closes. Each variable is moved
     * once to each tail, together with its group. A group whose value is an outlier is bisected.
     */
    public OptionalInt tailVariable(long seed) {
        int n = subspace.dimension();
        double level = Math.max(MIN_TAIL_LEVEL, Math.min(MAX_TAIL_LEVEL, Math.abs(beta) + TAIL_LEVEL_MARGIN));
        IntFunction<double[]> tails = k -> {
            double[] remainder = new double[n];
            for (int i = 0; i < n; i++) {
                long bits = Seeds.derive(seed, i / TAIL_GROUPS);
                boolean inGroup = Math.floorMod(bits + i, TAIL_GROUPS) == k / 2;
                remainder[i] = inGroup ? ((bits >> (8 + i % TAIL_GROUPS) ^ k) & 1) * 2 * level - level : 0;
            }
            return remainder;
        };
        double side = beta < 0 ? -1 : 1;
        double[] values = Vectors.times(side, valuesAt(2 * TAIL_GROUPS, tails));
        double[] sorted = Arrays.stream(values).sorted().toArray();
        double drop = sorted[TAIL_GROUPS] - sorted[0];
        double usualSpread = Math.max(
                sorted[2 * TAIL_GROUPS - 1] - sorted[TAIL_GROUPS],
                level * fit.cumulants().std());
        if (!(drop > Math.max(MIN_TAIL_DROP * fit.at().slope(), MIN_OUTLIER_RATIO * usualSpread))) {
            return OptionalInt.empty();
        }
        int worst = IntStream.range(0, values.length)
                .filter(k -> values[k] == sorted[0])
                .findFirst()
                .orElseThrow();
        return bisect(tails.apply(worst), side, drop);
    }

    /** Halves a group down to one variable, which is returned only if it alone causes over a third of the drop in g. */
    private OptionalInt bisect(double[] tails, double side, double drop) {
        int[] suspects =
                IntStream.range(0, tails.length).filter(i -> tails[i] != 0).toArray();
        while (suspects.length > 1) {
            int middle = suspects.length / 2;
            int[][] halves = {Arrays.copyOf(suspects, middle), Arrays.copyOfRange(suspects, middle, suspects.length)};
            double[] values = valuesAt(2, k -> only(tails, halves[k]));
            suspects = halves[side * values[0] < side * values[1] ? 0 : 1];
        }
        int[] last = suspects;
        double[] values = valuesAt(2, k -> only(tails, k == 0 ? new int[0] : last));
        return side * (values[0] - values[1]) > drop / 3 ? OptionalInt.of(last[0]) : OptionalInt.empty();
    }

    private double[] valuesAt(int count, IntFunction<double[]> remainder) {
        return slice.probe()
                .finiteValues(count, k -> subspace.point(pairs.location(), subspace.projectOut(remainder.apply(k))));
    }

    private static double[] only(double[] vector, int[] entries) {
        return Vectors.replace(new double[vector.length], entries, Vectors.select(vector, entries));
    }
}

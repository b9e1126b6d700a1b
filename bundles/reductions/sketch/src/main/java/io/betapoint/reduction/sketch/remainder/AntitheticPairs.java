package io.betapoint.reduction.sketch.remainder;

import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.Vectors;
import io.betapoint.reduction.sketch.space.SubspaceSlice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Values of g at one point of the retained subspace, with the remainder at antithetic draws w and -w. The draws are
 * regenerated from their seeds when needed, since each has an entry for every variable.
 */
public final class AntitheticPairs {

    /**
     * A control variate is used only if it halves the variance, which it is unlikely to do by chance in a few pairs.
     */
    private static final double MAX_CONTROLLED_STD_RATIO = 0.7;

    private final SubspaceSlice slice;
    private final double[] x;
    private final long seed;
    private final List<QuadraticControlVariate> controls;
    private final List<double[]> controlValues = new ArrayList<>();
    private double[] values = new double[0];

    AntitheticPairs(SubspaceSlice slice, double[] x, long seed) {
        this.slice = slice;
        this.x = x;
        this.seed = seed;
        this.controls = QuadraticControlVariate.candidates(slice.subspace());
    }

    /** The retained coordinates at which the values were taken. */
    public double[] location() {
        return x.clone();
    }

    public int count() {
        return values.length / 2;
    }

    public void add(int pairs) {
        int known = values.length;
        double[] more =
                slice.probe().finiteValues(2 * pairs, k -> slice.subspace().point(x, draw(known + k)));
        values = Arrays.copyOf(values, known + more.length);
        System.arraycopy(more, 0, values, known, more.length);
        for (int k = known; k < values.length; k += 2) {
            double[] draw = draw(k);
            controlValues.add(controls.stream().mapToDouble(c -> c.at(draw)).toArray());
        }
    }

    /** The remainder at a draw. The indices 2 j and 2 j + 1 form pair j. */
    public double[] draw(int index) {
        double[] draw = slice.subspace().draw(Seeds.derive(seed, index / 2));
        return index % 2 == 0 ? draw : Vectors.times(-1, draw);
    }

    public double value(int index) {
        return values[index];
    }

    /** The indices of the draws, from the lowest value of g to the highest. */
    public int[] drawsByValue() {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> values[k]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Estimates the cumulants with the control variate that explains the most variance, if any explains enough. */
    public RemainderCumulants cumulants() {
        RemainderCumulants best = RemainderCumulants.of(values);
        double limit = MAX_CONTROLLED_STD_RATIO * best.unexplainedEvenStd();
        for (int c = 0; c < controls.size(); c++) {
            int control = c;
            RemainderCumulants controlled = RemainderCumulants.of(
                    values,
                    controlValues.stream().mapToDouble(row -> row[control]).toArray(),
                    controls.get(c).skewness());
            if (controlled.unexplainedEvenStd() < Math.min(limit, best.unexplainedEvenStd())) {
                best = controlled;
            }
        }
        return best;
    }
}

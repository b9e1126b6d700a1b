package io.betapoint.reduction.sketch;

import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Values of g at one place in the frame, with the rest at antithetic full-size draws: w, -w, and so on. */
final class Pairs {
    private final Slice slice;
    private final double[] x;
    private final long seed;
    private final List<Squares> controls;
    private final List<double[]> controlValues = new ArrayList<>();
    private double[] values = new double[0];

    Pairs(Slice slice, double[] x, long seed) {
        this.slice = slice;
        this.x = x;
        this.seed = seed;
        this.controls = Squares.candidates(slice.frame());
    }

    /** Where in the frame the values were taken. */
    double[] place() {
        return x.clone();
    }

    int count() {
        return values.length / 2;
    }

    void add(int pairs) {
        int known = values.length;
        double[] more = slice.probe().finite(2 * pairs, k -> slice.frame().point(x, draw(known + k)));
        values = Arrays.copyOf(values, known + more.length);
        System.arraycopy(more, 0, values, known, more.length);
        for (int k = known; k < values.length; k += 2) {
            double[] draw = draw(k);
            controlValues.add(controls.stream().mapToDouble(c -> c.at(draw)).toArray());
        }
    }

    /** The rest at a draw; 2 j and 2 j + 1 are pair j. */
    double[] draw(int index) {
        double[] draw = slice.frame().draw(Seeds.derive(seed, index / 2));
        return index % 2 == 0 ? draw : Vectors.times(-1, draw);
    }

    double value(int index) {
        return values[index];
    }

    /** The draws from the lowest value to the highest. */
    int[] ranked() {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> values[k]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Uses the control variate that explains most, if any explains enough. */
    Moments moments() {
        Moments best = Moments.of(values);
        double limit = 0.7 * best.curved();
        for (int c = 0; c < controls.size(); c++) {
            int control = c;
            Moments controlled = Moments.of(
                    values,
                    controlValues.stream().mapToDouble(row -> row[control]).toArray(),
                    controls.get(c).skewness());
            if (controlled.curved() < Math.min(limit, best.curved())) {
                best = controlled;
            }
        }
        return best;
    }
}

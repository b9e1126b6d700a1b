package io.betapoint.model.structure;

import io.betapoint.api.model.Block;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.RowArithmetic;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The means of a function of standard normal variables, from points that depend on no seed. Points come in opposite
 * pairs, and each batch is given the exact variances and, if it is large enough, covariances. That integrates a cubic
 * exactly, so a smooth response needs few; the spread between batches tells when an extreme with kinks has had enough.
 */
final class Means {
    /** The standard error to reach, in standard deviations of the response. At beta 3 it is 1% of pf. */
    static final double TOLERANCE = 0.003;

    private static final int BATCHES = 8;
    private static final int FIRST_PAIRS = 16;
    private static final int MOST_WHITENED = 256;
    private static final int MOST_NUMBERS = 1 << 21;

    final double[] mean;
    final double[] std;

    /** The standard error of each mean. */
    final double[] error;

    /** The points of this round and of those before it. */
    final int points;

    /** Finds them to the tolerance, or as well as about {@code mostPoints} allow. */
    static Means of(int dimension, long mostPoints, BiConsumer<Block, Consumer<double[]>> function) {
        int pairs = FIRST_PAIRS;
        int batches = BATCHES;
        Means means = new Means(dimension, pairs, batches, 0, function);
        while (means.worstError() > TOLERANCE && 8L * pairs * batches <= mostPoints) {
            if (8L * pairs * dimension <= MOST_NUMBERS) {
                pairs *= 4;
            } else {
                batches *= 4;
            }
            means = new Means(dimension, pairs, batches, means.points, function);
        }
        return means;
    }

    private Means(int dimension, int pairs, int batches, int spent, BiConsumer<Block, Consumer<double[]>> function) {
        List<Moments> parts = new ArrayList<>();
        Moments all = new Moments();
        for (int batch = 0; batch < batches; batch++) {
            Moments part = new Moments();
            function.accept(batch(dimension, pairs, Seeds.derive(spent, batch)), values -> {
                part.add(values);
                all.add(values);
            });
            parts.add(part);
        }
        Moments between = new Moments();
        parts.forEach(part -> between.add(part.mean));
        mean = all.mean;
        std = all.std();
        error = Vectors.times(1 / Math.sqrt(batches), between.std());
        points = spent + 2 * pairs * batches;
    }

    /** In standard deviations, among the responses that vary by more than rounding. */
    double worstError() {
        double largest = IntStream.range(0, mean.length)
                .mapToDouble(k -> Math.abs(mean[k]) + std[k])
                .max()
                .orElse(0);
        return IntStream.range(0, mean.length)
                .filter(k -> std[k] > 1e-9 * largest)
                .mapToDouble(k -> error[k] / std[k])
                .max()
                .orElse(0);
    }

    private static Block batch(int dimension, int pairs, long seed) {
        NormalStream stream = new NormalStream(seed);
        boolean whiten = dimension <= Math.min(pairs, MOST_WHITENED);
        double[][] halves = new double[dimension][pairs];
        Block u = Block.of(dimension, 2 * pairs);
        for (int i = 0; i < dimension; i++) {
            stream.fill(halves[i], pairs);
            for (int j = 0; whiten && j < i; j++) {
                RowArithmetic.add(halves[i], -Vectors.dot(halves[i], halves[j]), halves[j], pairs);
            }
            halves[i] = Vectors.unit(halves[i]);
            for (int s = 0; s < pairs; s++) {
                u.row(i)[s] = Math.sqrt(pairs) * halves[i][s];
                u.row(i)[pairs + s] = -u.row(i)[s];
            }
        }
        return u;
    }

    /** Welford's running mean and sum of squares, entry by entry. */
    private static final class Moments {
        private double[] mean = {};
        private double[] squares = {};
        private int count;

        void add(double[] values) {
            if (count++ == 0) {
                mean = new double[values.length];
                squares = new double[values.length];
            }
            for (int k = 0; k < values.length; k++) {
                double step = values[k] - mean[k];
                mean[k] += step / count;
                squares[k] += step * (values[k] - mean[k]);
            }
        }

        double[] std() {
            return Arrays.stream(squares)
                    .map(sum -> Math.sqrt(sum / (count - 1)))
                    .toArray();
        }
    }
}

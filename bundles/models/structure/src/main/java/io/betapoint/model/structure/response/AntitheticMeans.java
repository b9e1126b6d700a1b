package io.betapoint.model.structure.response;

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
 * Estimates the means of a vector function of standard normal variables by antithetic sampling with moment matching.
 * The points come in pairs u and -u, and each batch is scaled to exact variances and, if it is large enough, exact
 * covariances. Such a batch integrates a cubic exactly, so a smooth response needs few points.
 *
 * <p>The spread between the batches gives the standard error, and rounds grow until that is small enough. The points do
 * not depend on the analysis's seed, because the mean is part of the problem.
 */
final class AntitheticMeans {
    /** The target standard error, in standard deviations of the response. At beta 3 it moves pf by about 1%. */
    static final double TOLERANCE = 0.003;

    /** Eight batch means give their standard error to about a quarter, which is enough for a stopping rule. */
    private static final int BATCHES = 8;
    /** The first round then has 256 points, and exact covariances for up to 16 variables. */
    private static final int FIRST_PAIRS = 16;
    /** Exact covariances cost dimension^2 operations a point, so more variables get exact variances only. */
    private static final int MAX_WHITENED_DIMENSION = 256;
    /** Limits the points of a batch to 16 MB. Past that, a round gets more batches and not larger ones. */
    private static final int MAX_BATCH_DOUBLES = 1 << 21;

    /** Each round has this many times the points of the last, which halves the standard error. */
    private static final int GROWTH = 4;

    /** A response below this share of the largest one is taken for the rounding error of a solve. */
    static final double ROUNDING_LEVEL = 1e-9;

    final double[] mean;
    final double[] std;

    /** Holds the standard error of each mean. */
    final double[] error;

    /** The number of points in all rounds so far. */
    final int points;

    /** Samples in growing rounds until the tolerance is met, or the next round would exceed {@code maxPoints}. */
    static AntitheticMeans of(int dimension, long maxPoints, BiConsumer<Block, Consumer<double[]>> function) {
        int pairs = FIRST_PAIRS;
        int batches = BATCHES;
        AntitheticMeans means = new AntitheticMeans(dimension, pairs, batches, 0, function);
        while (means.worstError() > TOLERANCE && 2L * GROWTH * pairs * batches <= maxPoints) {
            if (2L * GROWTH * pairs * dimension <= MAX_BATCH_DOUBLES) {
                pairs *= GROWTH;
            } else {
                batches *= GROWTH;
            }
            means = new AntitheticMeans(dimension, pairs, batches, means.points, function);
        }
        return means;
    }

    private AntitheticMeans(
            int dimension, int pairs, int batches, int earlierPoints, BiConsumer<Block, Consumer<double[]>> function) {
        List<RunningMoments> parts = new ArrayList<>();
        RunningMoments all = new RunningMoments();
        for (int batch = 0; batch < batches; batch++) {
            RunningMoments part = new RunningMoments();
            function.accept(batch(dimension, pairs, Seeds.derive(earlierPoints, batch)), values -> {
                part.add(values);
                all.add(values);
            });
            parts.add(part);
        }
        RunningMoments between = new RunningMoments();
        parts.forEach(part -> between.add(part.mean));
        mean = all.mean;
        std = all.std();
        error = Vectors.times(1 / Math.sqrt(batches), between.std());
        points = earlierPoints + 2 * pairs * batches;
    }

    /** Returns the largest standard error in standard deviations, among responses that vary by more than rounding. */
    double worstError() {
        double largest = IntStream.range(0, mean.length)
                .mapToDouble(k -> Math.abs(mean[k]) + std[k])
                .max()
                .orElse(0);
        return IntStream.range(0, mean.length)
                .filter(k -> std[k] > ROUNDING_LEVEL * largest)
                .mapToDouble(k -> error[k] / std[k])
                .max()
                .orElse(0);
    }

    /** Draws a batch, whose rows are made orthogonal by Gram-Schmidt where there are enough pairs. */
    private static Block batch(int dimension, int pairs, long seed) {
        NormalStream stream = new NormalStream(seed);
        boolean whiten = dimension <= Math.min(pairs, MAX_WHITENED_DIMENSION);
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

    /** Updates the mean and the sum of squared deviations of each entry by Welford's method. */
    private static final class RunningMoments {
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

package io.betapoint.algorithms.region;

import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Chooses the step of forward differences from the model's values, so that rounding or noise that nobody declared does
 * not spoil a gradient. A step is wide enough once a parabola through three values along a line predicts a fourth.
 */
final class DifferenceStep {
    /** In standard deviations. Beyond it, curvature and other modes spoil more than noise does. */
    static final double MAX_STEP = 0.3;

    /** Three such steps lead from the usual step of 5e-4 to the widest. */
    private static final double GROWTH = 12;

    /** Uneven positions, since values rounded to a grid can lie on a line exactly at even ones. */
    private static final double[] POSITIONS = {1, 2.3, 3.9};

    /**
     * Noise e turns a gradient of n entries by about e sqrt(2 n) / (step slope), and the parabola misses by about 7 e.
     * This bound on the miss therefore keeps the turn near 0.02 radians.
     */
    private static final double MAX_MISS = 0.1;

    private DifferenceStep() {}

    /** The first of the steps from {@code least} upward that suits an output, tried along the ray from the origin. */
    static double along(Observation at, int output, double least, CallArchive archive) {
        for (double step = least; step < MAX_STEP; step *= GROWTH) {
            require(at.u(), step * GROWTH, step > least ? MAX_STEP : 0, archive);
            double[] rises = Arrays.stream(archive.callWithoutKeeping(POSITIONS.length, points(at.u(), step)))
                    .mapToDouble(outputs -> outputs[output] - at.outputs()[output])
                    .toArray();
            double first = rises[0] / POSITIONS[0];
            double bend = (rises[1] / POSITIONS[1] - first) / (POSITIONS[1] - POSITIONS[0]);
            double predicted = POSITIONS[2] * (first + bend * (POSITIONS[2] - POSITIONS[0]));
            if (Math.abs(predicted - rises[2]) * Math.sqrt(at.u().length) < MAX_MISS * Math.abs(first)) {
                return step;
            }
        }
        return Math.max(least, MAX_STEP);
    }

    /** Sends the points of the steps from {@code least} to {@code most} out with the next call. */
    static void require(double[] u, double least, double most, CallArchive archive) {
        for (double step = least; step < MAX_STEP && step <= most; step *= GROWTH) {
            archive.require(POSITIONS.length, points(u, step));
        }
    }

    /** The calls that test the least step at the origin. They are the same for every seed, and so can go out early. */
    static List<double[]> firstPoints(int dimension, double least) {
        return IntStream.range(0, POSITIONS.length)
                .mapToObj(points(new double[dimension], least))
                .toList();
    }

    private static IntFunction<double[]> points(double[] u, double step) {
        double[] direction = Vectors.unit(Vectors.norm(u) > 0 ? u : new RandomStream(0).normal(u.length));
        return k -> Vectors.plus(u, step * POSITIONS[k], direction);
    }
}

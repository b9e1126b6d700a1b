package io.betapoint.algorithms.region;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The tangent plane of a boundary at which g jumps, from signs alone. From a point at depth d inside, variable i leaves
 * the event after a move of d / |alpha_i|. Those moves are found by bisection, for all variables at once.
 */
final class JumpNormal {
    /** The depth, as a share of the bracket's segment. With a segment of about 4 it is 0.008 standard deviations. */
    private static final double DEPTH = 0.002;

    /** A longer move would meet other boundaries. It drops the variables whose alpha is below about 0.02. */
    private static final double MAX_MOVE = 0.5;

    /** A variable that leaves a narrow band on both sides is tried again with a move this many times shorter. */
    private static final double SHORTENING = 5;

    /** The bisection covers moves down to 2^-11 of the longest, and eight halvings of that range leave 3%. */
    private static final double OCTAVES = 11;

    private static final int HALVINGS = 8;

    private JumpNormal() {}

    /** Empty if no single variable leaves the event, other than across one of the {@code known} planes. */
    static Optional<TangentPlane> at(
            BoundaryBracket bracket, RareEvent event, List<TangentPlane> known, CallArchive archive) {
        double[] boundary = bracket.narrow(DEPTH / 8).inside().u();
        double[] u = bracket.deeper(DEPTH).u();
        int n = u.length;
        BiPredicate<double[], double[]> leaves = (point, outputs) -> !event.occurs(new Observation(point, outputs))
                && known.stream().allMatch(plane -> plane.distance(point) < 0);
        double[] exits = new double[n];
        double[] longest = new double[n];
        int[] open = IntStream.range(0, n).toArray();
        for (double move = MAX_MOVE; open.length > 0 && move > DEPTH; move /= SHORTENING) {
            int[] tried = open;
            double length = move;
            IntFunction<double[]> end = k -> moved(u, tried[k / 2], k % 2 == 0 ? length : -length);
            double[][] ends = archive.callWithoutKeeping(2 * tried.length, end);
            IntStream.Builder bothWays = IntStream.builder();
            for (int k = 0; k < tried.length; k++) {
                boolean up = leaves.test(end.apply(2 * k), ends[2 * k]);
                boolean down = leaves.test(end.apply(2 * k + 1), ends[2 * k + 1]);
                exits[tried[k]] = (up ? 1 : 0) - (down ? 1 : 0);
                longest[tried[k]] = move;
                if (up && down) {
                    bothWays.add(tried[k]);
                }
            }
            open = bothWays.build().toArray();
        }
        int[] support = IntStream.range(0, n).filter(i -> exits[i] != 0).toArray();
        if (support.length == 0) {
            return Optional.empty();
        }
        double[] octaves = new double[support.length];
        Arrays.fill(octaves, -OCTAVES / 2);
        for (int halving = 0; halving < HALVINGS && support.length > 1; halving++) {
            IntFunction<double[]> point =
                    k -> moved(u, support[k], exits[support[k]] * longest[support[k]] * Math.pow(2, octaves[k]));
            double[][] outputs = archive.callWithoutKeeping(support.length, point);
            double change = OCTAVES / (4 << halving);
            Arrays.setAll(octaves, k -> octaves[k] + (leaves.test(point.apply(k), outputs[k]) ? -change : change));
        }
        double[] gradient = new double[n];
        for (int k = 0; k < support.length; k++) {
            gradient[support[k]] = exits[support[k]] / longest[support[k]] * Math.pow(2, -octaves[k]);
        }
        return Optional.of(new TangentPlane(TangentPlane.JUMP, boundary, 0, Vectors.unit(gradient)));
    }

    private static double[] moved(double[] u, int variable, double move) {
        double[] moved = u.clone();
        moved[variable] += move;
        return moved;
    }
}

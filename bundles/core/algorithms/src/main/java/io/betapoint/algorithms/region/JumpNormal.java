package io.betapoint.algorithms.region;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The tangent plane of a boundary at which g jumps, from signs alone. From a point at depth d inside, variable i leaves
 * the event after a move of d / |alpha_i|. Those moves are found by bisection, for all variables at once.
 */
final class JumpNormal {
    /**
     * For a sharp boundary. The depth is about 0.008 standard deviations. A longer move would meet other boundaries,
     * and this one drops the variables whose alpha is below about 0.02. The halvings leave 3%.
     */
    private static final Scale FINE = new Scale(0.002, 0.5, 11, 8);

    /** For a collapse, which is erratic over about 0.1. It drops an alpha below about 0.06, and leaves 10%. */
    private static final Scale COARSE = new Scale(0.025, 2, 5, 4);

    /** In more variables the coarse scale would drop much of an even normal. */
    private static final int MAX_COARSE_DIMENSION = 32;

    /** A variable that leaves a narrow band on both sides is tried again with a move this many times shorter. */
    private static final double SHORTENING = 5;

    private JumpNormal() {}

    /** Empty if no single variable leaves the event, other than across one of the {@code known} planes. */
    static Optional<TangentPlane> at(
            BoundaryBracket bracket, RareEvent event, List<TangentPlane> known, CallArchive archive) {
        Scale scale =
                event.censoring().isErratic() && bracket.exterior().length <= MAX_COARSE_DIMENSION ? COARSE : FINE;
        double[] boundary = bracket.narrow(scale.depth() / 8).inside().u();
        double[] u = bracket.deeper(scale.depth()).u();
        int n = u.length;
        BiPredicate<double[], double[]> leaves = (point, outputs) -> !event.occurs(new Observation(point, outputs))
                && known.stream().allMatch(plane -> plane.distance(point) < 0);
        double[] exits = new double[n];
        double[] longest = new double[n];
        int[] open = IntStream.range(0, n).toArray();
        for (double move = scale.maxMove(); open.length > 0 && move > scale.depth(); move /= SHORTENING) {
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
        Arrays.fill(octaves, -scale.octaves() / 2);
        for (int halving = 0; halving < scale.halvings() && support.length > 1; halving++) {
            BiFunction<Integer, Double, double[]> point = (k, shift) ->
                    moved(u, support[k], exits[support[k]] * longest[support[k]] * Math.pow(2, octaves[k] + shift));
            double change = scale.octaves() / (4 << halving);
            if (halving + 1 < scale.halvings()) {
                archive.expect(2 * support.length, k -> point.apply(k / 2, k % 2 == 0 ? -change : change));
            }
            double[][] outputs = archive.callWithoutKeeping(support.length, k -> point.apply(k, 0.0));
            Arrays.setAll(octaves, k -> octaves[k] + (leaves.test(point.apply(k, 0.0), outputs[k]) ? -change : change));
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

    /**
     * How finely the boundary is resolved.
     *
     * @param depth as a share of the bracket's segment
     * @param maxMove in standard deviations
     * @param octaves the bisection covers moves down to this power of one half of the longest
     */
    private record Scale(double depth, double maxMove, double octaves, int halvings) {}
}

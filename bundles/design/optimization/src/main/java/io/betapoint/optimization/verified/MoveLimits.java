package io.betapoint.optimization.verified;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How far each coordinate may move in one iteration. A limit grows while its variable keeps running into it, and
 * shrinks when the variable turns back, as in Svanberg's moving asymptotes (1987).
 */
final class MoveLimits {
    /** A first step changes a size by up to 30%, over which the powers of a first model are a fair guide. */
    static final double FIRST = 0.3;

    /** Limits below this leave no step that changes a result. */
    private static final double EXHAUSTED = 1e-5;

    private static final double GROWTH = 1.8;
    private static final double SHRINKAGE = 0.5;

    private final DesignCoordinates coordinates;
    private final double[] limits;
    private final double[] lastStep;
    private final int[] turns;

    /** With {@code holdsChoice}, the discrete variables do not move. */
    MoveLimits(DesignCoordinates coordinates, double first, boolean holdsChoice) {
        this.coordinates = coordinates;
        limits = IntStream.range(0, coordinates.size())
                .mapToDouble(j -> first * coordinates.unit(j))
                .toArray();
        lastStep = new double[limits.length];
        turns = new int[limits.length];
        Arrays.fill(turns, holdsChoice ? 2 : 0);
    }

    /**
     * One side of the box about a point. A discrete variable may always go to its neighbour, until it has turned twice.
     *
     * @param side -1 for the lower bounds, and 1 for the upper
     * @param last the bound of the coordinate after the design's
     */
    double[] bounds(double[] point, int side, double last) {
        double[] bounds = Arrays.copyOf(point, limits.length + 1);
        bounds[limits.length] = last;
        for (int j = 0; j < limits.length; j++) {
            double reach = Math.max(coordinates.lower(j), Math.min(coordinates.upper(j), point[j] + side * limits[j]));
            if (!coordinates.isDiscrete(j)) {
                bounds[j] = reach;
            } else if (turns[j] < 2) {
                bounds[j] = side
                        * Math.max(
                                side * coordinates.permitted(j, reach, 0),
                                side * coordinates.permitted(j, point[j], side));
            }
        }
        return bounds;
    }

    void afterStep(double[] from, double[] to) {
        for (int j = 0; j < limits.length; j++) {
            double step = to[j] - from[j];
            if (step * lastStep[j] < 0) {
                turns[j]++;
                // A short step back is only the end of an approach, and says nothing against the model.
                limits[j] *= Math.abs(step) > Math.abs(lastStep[j]) / 2 ? SHRINKAGE : 1;
                limits[j] =
                        Math.min(limits[j], Math.max(Math.abs(step), Math.abs(lastStep[j])) + limits[j] * SHRINKAGE);
            } else if (Math.abs(step) > 0.9 * limits[j]) {
                limits[j] = Math.min(coordinates.unit(j), GROWTH * limits[j]);
            }
            lastStep[j] = step == 0 ? lastStep[j] : step;
        }
    }

    /** Shrinks all limits below a step that went wrong. */
    void afterRejection(double[] from, double[] to) {
        double length = coordinates.distance(from, to);
        for (int j = 0; j < limits.length; j++) {
            limits[j] = Math.min(limits[j], SHRINKAGE * SHRINKAGE * length * coordinates.unit(j));
            turns[j] += to[j] != from[j] && coordinates.isDiscrete(j) ? 1 : 0;
        }
    }

    boolean areExhausted() {
        return IntStream.range(0, limits.length)
                .allMatch(j -> coordinates.isDiscrete(j) ? turns[j] >= 2 : limits[j] < EXHAUSTED * coordinates.unit(j));
    }
}

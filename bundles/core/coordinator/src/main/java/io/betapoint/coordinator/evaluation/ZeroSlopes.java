package io.betapoint.coordinator.evaluation;

import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Examines the variables whose slope came out as exactly zero. Either g does not depend on them, or it is constant only
 * nearby: a solver that answers in load steps gives a staircase, and a second mode a plateau. All such variables are
 * moved together, so the first case takes two calls.
 */
final class ZeroSlopes {
    /**
     * The moves either way, in standard deviations, from the end of the likely range down to a few steps of a gradient.
     */
    private static final double[] MOVES = {2, 0.5, 0.125, 0.03, 0.008, 0.002};

    /** A change below this many standard deviations' worth of the gradient moves pf by under 10% at a beta of 3. */
    private static final double MIN_CHANGE = 0.03;

    /** A step or an edge must be this many times the known rounding, which makes small steps of its own. */
    private static final double MIN_ROUNDINGS = 20;

    /** What the wider moves showed. */
    enum Shape {
        NOTHING,
        STAIRCASE,
        PLATEAU
    }

    /** Takes as {@code height} that of the lowest step. */
    record Finding(Shape shape, double height) {}

    private final ValueCache cache;
    private final int output;
    private final BitSet flat = new BitSet();
    private double[] point = new double[0];
    private double slope;

    ZeroSlopes(ValueCache cache, int output) {
        this.cache = cache;
        this.output = output;
    }

    void record(double[] u, int[] variables, double[] gradient) {
        IntStream.range(0, variables.length).forEach(k -> flat.set(variables[k], gradient[k] == 0));
        point = flat.isEmpty() ? new double[0] : u.clone();
        slope = Vectors.norm(gradient);
    }

    /** The variables whose latest slope was zero. */
    int[] variables() {
        return flat.stream().toArray();
    }

    /** Looks at the point of the latest gradient, given how far a value there may be off. */
    Finding examine(ToDoubleFunction<double[]> precision) {
        Finding nothing = new Finding(Shape.NOTHING, 0);
        if (flat.isEmpty()) {
            return nothing;
        }
        double[] far = changes(1);
        if (!(Math.max(Math.abs(far[0]), Math.abs(far[1])) > MIN_CHANGE * slope) || !Vectors.isFinite(far)) {
            return nothing;
        }
        double[] all = changes(MOVES.length);
        double height = Double.POSITIVE_INFINITY;
        for (int k = 0; k < all.length; k++) {
            double rise = Math.abs(all[k] - (k + 2 < all.length ? all[k + 2] : 0));
            height = rise > 0 ? Math.min(height, rise) : height;
        }
        boolean smooth = all[all.length - 1] != 0 && all[all.length - 2] != 0;
        if (smooth || !(height > MIN_ROUNDINGS * precision.applyAsDouble(point))) {
            return nothing;
        }
        return new Finding(far[0] * far[1] < 0 ? Shape.STAIRCASE : Shape.PLATEAU, height);
    }

    /** The change of g for the first moves, each forward and then back. */
    private double[] changes(int moves) {
        // The signs are random so that changes do not cancel, and fixed so that a journal holds the points.
        double[] direction = new RandomStream(0).normal(point.length);
        Arrays.setAll(direction, i -> flat.get(i) ? Math.copySign(1, direction[i]) : 0);
        List<double[]> points = new ArrayList<>(List.of(point));
        for (int k = 0; k < 2 * moves; k++) {
            points.add(Vectors.plus(point, k % 2 == 0 ? MOVES[k / 2] : -MOVES[k / 2], direction));
        }
        double[] values = cache.valuesOrNaN(PointBatch.of(points), output, "model calls");
        return IntStream.range(1, values.length)
                .mapToDouble(k -> values[k] - values[0])
                .toArray();
    }
}

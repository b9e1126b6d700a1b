package io.betapoint.algorithms.surrogate;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The points at which active learning has called the real model, with their values. All its calls go through here. */
final class ExperimentalDesign {
    /**
     * Nearer to the origin than this, ordinary sampling would meet a point too, so a missing value there is an error of
     * the model. Further out, the design steps back instead.
     */
    private static final double MIN_RETREAT_RADIUS = 3.5;

    /** The distance of the points on the axes, in the middle of the usual range of beta. */
    private static final double AXIAL_RADIUS = 4;
    /** A probe is the most isolated of this many random points, which cost no model call. */
    private static final int PROBE_CANDIDATES = 40;

    /** The first batch has a random point for each variable and this many more, to cover few variables well too. */
    private static final int EXTRA_SHELLS = 10;

    /** The outermost shell has the typical radius of a failure at a beta of about 5, the square root of this. */
    private static final double MAX_SHELL_SQUARED_BETA = 24.0;

    /** The guessed design point is left out if it is within 0.1 of another point, where it would add nothing. */
    private static final double MIN_HINT_SQUARED_GAP = 0.01;

    /** A probe within 0.01 of a known point is dropped, since it would make the fit nearly singular. */
    private static final double MIN_PROBE_SQUARED_GAP = 1e-4;

    /** A point without a value moves in by a fifth at a time, so that it stays near the edge of the model's domain. */
    private static final double RETREAT_FACTOR = 0.8;

    /** Larger values, and infinite ones, are clipped to the largest other one, so that sums of squares stay finite. */
    private static final double MAX_SCALED_VALUE = 1e50;

    private final LimitState g;
    private final NormalStream random;
    private final List<double[]> points = new ArrayList<>();
    private final List<Double> values = new ArrayList<>();
    private double scale = 1;
    private double nearestUndefined = Double.POSITIVE_INFINITY;

    ExperimentalDesign(LimitState g, NormalStream random) {
        this.g = g;
        this.random = random;
    }

    /**
     * Evaluates the first batch: the origin, both ends of each axis, a point on each of several shells, and the limit
     * state's guess of the design point.
     */
    void start() {
        int dimension = g.dimension();
        List<double[]> batch = new ArrayList<>();
        batch.add(new double[dimension]);
        for (int i = 0; i < 2 * dimension; i++) {
            double[] axial = new double[dimension];
            axial[i / 2] = i % 2 == 0 ? AXIAL_RADIUS : -AXIAL_RADIUS;
            batch.add(axial);
        }
        int shells = dimension + EXTRA_SHELLS;
        for (int k = 0; k < shells; k++) {
            addProbes(batch, 1, Math.sqrt(dimension - 1 + MAX_SHELL_SQUARED_BETA * (shells - k) / shells));
        }
        double[] hint = g.start();
        if (squaredGap(hint, batch) > MIN_HINT_SQUARED_GAP) {
            batch.add(hint);
        }
        evaluate(batch);
        double[] sizes = values.stream()
                .mapToDouble(Math::abs)
                .filter(size -> size > 0 && Double.isFinite(size))
                .sorted()
                .toArray();
        scale = sizes.length == 0 ? 1 : sizes[sizes.length / 2];
    }

    /** Adds to a batch the points of a sphere that are furthest from all known points. */
    void addProbes(List<double[]> batch, int count, double radius) {
        for (int k = 0; k < count; k++) {
            double[] best = new double[0];
            double widest = -1;
            for (int trial = 0; trial < PROBE_CANDIDATES; trial++) {
                double[] candidate = Vectors.times(radius, random.direction(g.dimension()));
                double gap = Math.min(squaredGap(candidate, points), squaredGap(candidate, batch));
                if (gap > widest) {
                    widest = gap;
                    best = candidate;
                }
            }
            // In one dimension a sphere has only two points, so new ones soon run out.
            if (widest > MIN_PROBE_SQUARED_GAP) {
                batch.add(best);
            }
        }
    }

    void evaluate(List<double[]> batch) {
        try {
            Arrays.stream(g.values(batch)).forEach(values::add);
            points.addAll(batch);
        } catch (NotANumberException undefined) {
            batch.forEach(this::evaluateOrRetreat);
        }
    }

    /**
     * Evaluates a point, and moves it toward the origin while the model has no value there. Probes reach inputs that
     * sampling never would, such as a negative stiffness.
     */
    private void evaluateOrRetreat(double[] u) {
        try {
            values.add(g.value(u));
            points.add(u);
        } catch (NotANumberException undefined) {
            double radius = Vectors.norm(u);
            if (radius < MIN_RETREAT_RADIUS) {
                throw undefined;
            }
            nearestUndefined = Math.min(nearestUndefined, radius);
            evaluateOrRetreat(Vectors.times(RETREAT_FACTOR, u));
        }
    }

    int size() {
        return points.size();
    }

    boolean hasSeen(Side side) {
        return values.stream().anyMatch(side::holds);
    }

    /** The distance from the origin of the nearest point at which the model had no value. */
    double nearestUndefined() {
        return nearestUndefined;
    }

    TrainingData observations() {
        double largest = values.stream()
                .mapToDouble(value -> Math.abs(value / scale))
                .filter(size -> size < MAX_SCALED_VALUE)
                .reduce(1, Math::max);
        return new TrainingData(
                points,
                values.stream()
                        .map(value -> Math.max(-largest, Math.min(largest, value / scale)))
                        .toList());
    }

    /** The squared distance to the nearest of the others. */
    static double squaredGap(double[] u, List<double[]> others) {
        double least = Double.POSITIVE_INFINITY;
        for (double[] other : others) {
            least = Math.min(least, Vectors.squaredDistance(u, other));
        }
        return least;
    }
}

package io.betapoint.algorithms.surrogate;

import io.betapoint.algorithms.limitstate.FailedPoints;
import io.betapoint.algorithms.limitstate.RoundSize;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The points at which active learning has called the real model, with their values. All its calls go through here. */
final class ExperimentalDesign {
    /**
     * Nearer to the origin than this, ordinary sampling would meet a point too, so a missing value there is an error of
     * the model. Further out, the design steps back instead.
     */
    private static final double MIN_RETREAT_RADIUS = 3.5;

    /**
     * Failed calls that count as failures and come this near the origin make up so much of pf that a fit is useless.
     */
    private static final double MIN_FAILED_RADIUS = 1;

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
    private final Context context;
    private final List<double[]> points = new ArrayList<>();
    private final List<Double> values = new ArrayList<>();
    /**
     * The calls that failed and count as failures, except those with a point that fails between them and the origin.
     */
    private final List<double[]> failedCalls = new ArrayList<>();

    private double scale = 1;
    private double nearestUndefined = Double.POSITIVE_INFINITY;

    ExperimentalDesign(LimitState g, NormalStream random, Context context) {
        this.context = context;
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
        // The guess of the design point keeps a place in the last round.
        int shells = (int) RoundSize.filled(batch.size() + dimension + EXTRA_SHELLS + 1L, context) - batch.size() - 1;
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

    /** Adds a point for each of these. None is a failed call, which has no value to fit. */
    void evaluate(List<double[]> batch) {
        double[] first = new FailedPoints(g, context.analysis()).values(batch);
        List<Retreat> retreats = context.inLockstep(IntStream.range(0, first.length)
                .filter(k -> Double.isNaN(first[k]))
                .<Supplier<Retreat>>mapToObj(k -> () -> retreat(batch.get(k)))
                .toList());
        Iterator<Retreat> next = retreats.iterator();
        for (int k = 0; k < first.length; k++) {
            if (Double.isNaN(first[k])) {
                add(next.next());
            } else {
                points.add(batch.get(k));
                values.add(first[k]);
            }
        }
    }

    private void add(Retreat retreat) {
        points.add(Vectors.times(RETREAT_FACTOR, retreat.lastFailed()));
        values.add(retreat.value());
        if (!context.analysis().errorsAreFailures()) {
            nearestUndefined = Math.min(nearestUndefined, Vectors.norm(retreat.lastFailed()));
        } else if (retreat.value() > 0) {
            failedCalls.add(retreat.lastFailed());
        }
    }

    /**
     * Moves a point toward the origin while the model has no value there. Probes reach inputs that sampling never
     * would, such as a negative stiffness.
     */
    private Retreat retreat(double[] failed) {
        FailedPoints model = new FailedPoints(g, context.analysis());
        if (Vectors.norm(failed) < (context.analysis().errorsAreFailures() ? MIN_FAILED_RADIUS : MIN_RETREAT_RADIUS)) {
            throw model.error(failed);
        }
        double[] nearer = Vectors.times(RETREAT_FACTOR, failed);
        double value = model.values(List.of(nearer))[0];
        return Double.isNaN(value) ? retreat(nearer) : new Retreat(failed, value);
    }

    List<double[]> failedCalls() {
        return Collections.unmodifiableList(failedCalls);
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

    /** The innermost point without a value on a retreat, and the value one step further in. */
    @SuppressWarnings("ArrayRecordComponent") // Retreats are never compared.
    private record Retreat(double[] lastFailed, double value) {}
}

package io.betapoint.algorithms.surrogate;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The experimental design: the only place where the real model is called. */
final class ExperimentalDesign {
    /** Nearer than this to the origin, a model that has no value is at fault. Further out, the design is. */
    private static final double REMOTE = 3.5;

    private static final double AXIAL_RADIUS = 4;
    private static final int CANDIDATES = 40;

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

    /** The origin, the hinted design point, both ends of each axis, and shells that reach as far as failure may lie. */
    void start() {
        int dimension = g.dimension();
        List<double[]> batch = new ArrayList<>();
        batch.add(new double[dimension]);
        for (int i = 0; i < 2 * dimension; i++) {
            double[] axial = new double[dimension];
            axial[i / 2] = i % 2 == 0 ? AXIAL_RADIUS : -AXIAL_RADIUS;
            batch.add(axial);
        }
        int shells = dimension + 10;
        for (int k = 0; k < shells; k++) {
            addProbes(batch, 1, Math.sqrt(dimension - 1 + 24.0 * (shells - k) / shells));
        }
        double[] hint = g.start();
        if (clearance(hint, batch) > 0.01) {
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

    /** Adds to a batch the points of a sphere about which least is known. */
    void addProbes(List<double[]> batch, int count, double radius) {
        for (int k = 0; k < count; k++) {
            double[] best = new double[0];
            double widest = -1;
            for (int trial = 0; trial < CANDIDATES; trial++) {
                double[] candidate = Vectors.times(radius, random.direction(g.dimension()));
                double gap = Math.min(clearance(candidate, points), clearance(candidate, batch));
                if (gap > widest) {
                    widest = gap;
                    best = candidate;
                }
            }
            // In one dimension a sphere is soon used up.
            if (widest > 1e-4) {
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

    /** Exploring goes where sampling never would, such as to a negative stiffness. There it steps back. */
    private void evaluateOrRetreat(double[] u) {
        try {
            values.add(g.value(u));
            points.add(u);
        } catch (NotANumberException undefined) {
            double radius = Vectors.norm(u);
            if (radius < REMOTE) {
                throw undefined;
            }
            nearestUndefined = Math.min(nearestUndefined, radius);
            evaluateOrRetreat(Vectors.times(0.8, u));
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
                .filter(size -> size < 1e50)
                .reduce(1, Math::max);
        return new TrainingData(
                points,
                values.stream()
                        .map(value -> Math.max(-largest, Math.min(largest, value / scale)))
                        .toList());
    }

    /** The squared distance to the nearest of the others. */
    static double clearance(double[] u, List<double[]> others) {
        double least = Double.POSITIVE_INFINITY;
        for (double[] other : others) {
            least = Math.min(least, Vectors.squaredDistance(u, other));
        }
        return least;
    }
}

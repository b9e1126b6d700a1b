package io.betapoint.solver.multistart;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The design points known so far, each with the half-space beyond it that it accounts for. */
final class Regions {
    /** Points nearer each other than this, in standard deviations, are one. */
    private static final double SAME = 0.25;

    private final Side side;
    private final List<Tangent> points = new ArrayList<>();
    private final List<double[]> outward = new ArrayList<>();

    Regions(Side side) {
        this.side = side;
    }

    List<Tangent> points() {
        return points;
    }

    /** False if the point was known. */
    boolean add(Tangent point) {
        double[] u = point.u();
        double[] normal = Vectors.times(-side.sign(), Vectors.unit(point.gradient()));
        for (int k = 0; k < points.size(); k++) {
            if (Vectors.norm(Vectors.plus(u, -1, points.get(k).u())) < SAME
                    && Vectors.dot(normal, outward.get(k)) > 0) {
                return false;
            }
        }
        points.add(point);
        outward.add(normal);
        return true;
    }

    OptionalDouble nearest() {
        return points.stream().mapToDouble(point -> Math.abs(point.beta())).min();
    }

    /** How far a point is from the nearest half-space; negative inside one. */
    double margin(double[] u) {
        return IntStream.range(0, points.size())
                .mapToDouble(k -> Math.abs(points.get(k).beta()) - Vectors.dot(outward.get(k), u))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Moves a point out of the half-spaces, where it could only show what is known. */
    double[] outside(double[] start, RandomStream random) {
        double[] u = start;
        for (int pass = 0; pass < 3; pass++) {
            for (int k = 0; k < points.size(); k++) {
                double distance = Math.abs(points.get(k).beta());
                double allowed = distance - Math.min(1, 0.3 * distance);
                double along = Vectors.dot(outward.get(k), u);
                if (along > allowed) {
                    u = Vectors.plus(u, allowed * (2 * random.uniform() - 1) - along, outward.get(k));
                }
            }
        }
        return u;
    }

    /** Whether a search with this gradient is on its way to a known point, which it needs no more calls to reach. */
    boolean attract(Linearization at) {
        double[] normal = Vectors.times(side.sign(), at.alpha());
        return IntStream.range(0, points.size())
                .anyMatch(k -> Vectors.dot(normal, outward.get(k)) > 0.95
                        && side.sign() * at.beta()
                                > 0.7 * Math.abs(points.get(k).beta()));
    }
}

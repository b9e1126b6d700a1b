package io.betapoint.method.phi2;

import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.List;

/** The first-order failure region of one instant, which is the half-space {@code alpha . u >= beta}. */
final class InstantPlane {
    final double time;
    final double beta;

    /** A unit vector, or zero where the instant has no design point. */
    final double[] alpha;

    /** The length of the gradient, which turns a value of g into a distance. */
    final double slope;

    private InstantPlane(double time, double beta, double[] alpha, double slope) {
        this.time = time;
        this.beta = beta;
        this.alpha = alpha;
        this.slope = slope;
    }

    static InstantPlane of(double time, Tangent point) {
        double slope = Vectors.norm(point.gradient());
        return new InstantPlane(time, point.beta(), Vectors.times(-1 / slope, point.gradient()), slope);
    }

    /** An instant at which nothing fails, or everything does. */
    static InstantPlane certain(double time, int dimension, boolean safe) {
        return new InstantPlane(time, (safe ? 1 : -1) * StandardNormal.MAX_ABS_U, new double[dimension], 0);
    }

    /** The plane at a time, by Lagrange's polynomial through the planes of other times. */
    static InstantPlane interpolated(List<InstantPlane> nodes, double time) {
        double beta = 0;
        double slope = 0;
        double[] alpha = new double[nodes.get(0).alpha.length];
        for (InstantPlane node : nodes) {
            double weight = nodes.stream()
                    .filter(other -> other.time != node.time)
                    .mapToDouble(other -> (time - other.time) / (node.time - other.time))
                    .reduce(1, (a, b) -> a * b);
            beta += weight * node.beta;
            slope += weight * node.slope;
            alpha = Vectors.plus(alpha, weight, node.alpha);
        }
        return new InstantPlane(time, beta, Vectors.norm(alpha) > 0 ? Vectors.unit(alpha) : alpha, slope);
    }

    boolean hasDesignPoint() {
        return slope > 0;
    }

    double[] designPoint() {
        return Vectors.times(beta, alpha);
    }
}

package io.betapoint.algorithms.system;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The nearest point at which all modes of a cut set have failed, with each mode linearized there. */
public record JointDesignPoint(Tangent point, List<HalfSpace> planes) {
    private static final int ITERATIONS = 40;
    private static final int SWEEPS = 2000;
    private static final double TOLERANCE = 2e-3;

    /** Repeats the HL-RF step for several constraints at once. Empty if it does not converge. */
    static Optional<JointDesignPoint> find(Modes modes, List<Integer> set, double[] start) {
        double[] u = start;
        double lastLength = Double.POSITIVE_INFINITY;
        double damping = 1;
        for (int iteration = 0; iteration < ITERATIONS && Vectors.norm(u) < StandardNormal.REACH; iteration++) {
            double[] at = u;
            List<Linearization> linear = set.stream()
                    .map(mode -> Linearization.of(modes.mode(mode), at))
                    .toList();
            if (linear.stream().anyMatch(Linearization::isFlat)) {
                return Optional.empty();
            }
            double[] multipliers = new double[set.size()];
            double[] step = Vectors.plus(nearest(linear, multipliers), -1, u);
            double length = Vectors.norm(step);
            if (length < TOLERANCE) {
                return Optional.of(of(linear, multipliers, set));
            }
            damping = length > 0.9 * lastLength ? Math.max(0.1, damping / 2) : damping;
            lastLength = length;
            u = Vectors.plus(u, Math.min(damping, 5 / length), step);
        }
        return Optional.empty();
    }

    /** The nearest point beyond all the planes, by Hildreth's sweeps over the multipliers. */
    private static double[] nearest(List<Linearization> linear, double[] multipliers) {
        List<double[]> alphas = linear.stream().map(Linearization::alpha).toList();
        double[] betas = linear.stream().mapToDouble(Linearization::beta).toArray();
        double[] u = new double[alphas.get(0).length];
        double moved = 1;
        for (int sweep = 0; sweep < SWEEPS && moved > 1e-9; sweep++) {
            moved = 0;
            for (int k = 0; k < multipliers.length; k++) {
                double change = Math.max(-multipliers[k], betas[k] - Vectors.dot(alphas.get(k), u));
                multipliers[k] += change;
                u = Vectors.plus(u, change, alphas.get(k));
                moved += Math.abs(change);
            }
        }
        return u;
    }

    private static JointDesignPoint of(List<Linearization> linear, double[] multipliers, List<Integer> set) {
        List<HalfSpace> planes = IntStream.range(0, set.size())
                .mapToObj(k ->
                        new HalfSpace(linear.get(k).tangent(), linear.get(k).beta(), set.get(k)))
                .toList();
        double total = IntStream.range(0, set.size())
                .mapToDouble(k -> multipliers[k] / linear.get(k).slope())
                .sum();
        if (total == 0) {
            // The origin fails, and the way to safety is the nearest mode's.
            Linearization nearest = linear.stream()
                    .max(Comparator.comparingDouble(Linearization::beta))
                    .orElseThrow();
            return new JointDesignPoint(
                    new Tangent(Vectors.times(nearest.beta(), nearest.alpha()), nearest.gradient(), nearest.beta()),
                    planes);
        }
        // The mean of the active gradients by their multipliers, which points at the origin.
        double[] u = linear.get(0).u();
        return new JointDesignPoint(new Tangent(u, Vectors.times(-1 / total, u), Vectors.norm(u)), planes);
    }
}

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

/**
 * The nearest point at which all modes of a cut set fail, with each mode linearized there. It solves min |u| subject to
 * g_k(u) &lt;= 0 by repeated linearization, with each quadratic program solved by the method of Hildreth (1957).
 */
public record JointDesignPoint(Tangent point, List<HalfSpace> planes) {
    /** Each iteration costs a gradient of every mode. At a damping of one half, 40 reduce any error to rounding. */
    private static final int MAX_ITERATIONS = 40;
    /** Hildreth's sweeps cost no model call, and converge slowly for nearly parallel planes, so many are allowed. */
    private static final int MAX_SWEEPS = 2000;
    /** The step, in standard deviations, at which the search ends. It moves pf by under 1% at a beta of 4. */
    private static final double TOLERANCE = 2e-3;

    /** The sweeps end when the multipliers change by less than this, which is negligible beside the tolerance. */
    private static final double SWEEP_TOLERANCE = 1e-9;

    /** A step longer than this part of the last shows that the iteration oscillates, and the damping is halved. */
    private static final double MIN_CONTRACTION = 0.9;

    /** With less of each step than this, the search could not converge within its iterations. */
    private static final double MIN_DAMPING = 0.1;

    /** The longest step, in standard deviations. It covers a usual beta, and keeps the model's inputs plausible. */
    private static final int MAX_STEP = 5;

    /** Repeats the HL-RF step for several constraints at once. Empty if it does not converge. */
    static Optional<JointDesignPoint> find(Modes modes, List<Integer> set, double[] start) {
        double[] u = start;
        double lastLength = Double.POSITIVE_INFINITY;
        double damping = 1;
        for (int iteration = 0; iteration < MAX_ITERATIONS && Vectors.norm(u) < StandardNormal.REACH; iteration++) {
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
            damping = length > MIN_CONTRACTION * lastLength ? Math.max(MIN_DAMPING, damping / 2) : damping;
            lastLength = length;
            u = Vectors.plus(u, Math.min(damping, MAX_STEP / length), step);
        }
        return Optional.empty();
    }

    /** The nearest point beyond all the planes, by Hildreth's sweeps over the multipliers. */
    private static double[] nearest(List<Linearization> linear, double[] multipliers) {
        List<double[]> alphas = linear.stream().map(Linearization::alpha).toList();
        double[] betas = linear.stream().mapToDouble(Linearization::beta).toArray();
        double[] u = new double[alphas.get(0).length];
        double moved = 1;
        for (int sweep = 0; sweep < MAX_SWEEPS && moved > SWEEP_TOLERANCE; sweep++) {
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
            // No constraint is active, so the origin fails. The nearest safe point is where the first mode recovers.
            Linearization nearest = linear.stream()
                    .max(Comparator.comparingDouble(Linearization::beta))
                    .orElseThrow();
            return new JointDesignPoint(
                    new Tangent(Vectors.times(nearest.beta(), nearest.alpha()), nearest.gradient(), nearest.beta()),
                    planes);
        }
        // Use the mean of the active gradients, weighted by their multipliers. At the optimum it is parallel to -u.
        double[] u = linear.get(0).u();
        return new JointDesignPoint(new Tangent(u, Vectors.times(-1 / total, u), Vectors.norm(u)), planes);
    }
}

package io.betapoint.algorithms.designpoint;

import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Steps that several solvers take. */
public final class HlrfSteps {
    private HlrfSteps() {}

    /** From a point to the nearest one of its linearized surface: Hasofer, Lind, Rackwitz and Fiessler's step. */
    public static double[] hlrf(Linearization at) {
        return limited(at, Vectors.plus(Vectors.times(at.beta(), at.alpha()), -1, at.u()));
    }

    /** The improved HL-RF step, as a {@link StepRule}. */
    public static Optional<double[]> improvedHlrf(Linearization at, ToDoubleFunction<double[]> g) {
        return backtrack(at, hlrf(at), g);
    }

    /** Shortens a step that a nearly flat g would make absurdly long, and so keeps the model's inputs plausible. */
    public static double[] limited(Linearization at, double[] step) {
        double radius = Vectors.norm(at.u());
        double longest = radius > StandardNormal.REACH ? 1e6 : 10 + radius;
        double length = Vectors.norm(step);
        return length > longest ? Vectors.times(longest, Vectors.unit(step)) : step;
    }

    /**
     * Halves a step until it lowers Zhang and Der Kiureghian's merit function |u|^2 / 2 + c |g|. The step must bring
     * the linearized g toward zero.
     */
    public static Optional<double[]> backtrack(Linearization at, double[] step, ToDoubleFunction<double[]> g) {
        double[] u = at.u();
        double penalty = 2 * Math.max(Vectors.norm(u), Vectors.norm(Vectors.plus(u, 1, step))) / at.slope();
        double merit = Vectors.dot(u, u) / 2 + penalty * Math.abs(at.value());
        double gain = Vectors.dot(at.gradient(), step);
        double descent = Vectors.dot(u, step) - penalty * Math.abs(gain);
        if (!(descent < 0)) {
            return Optional.empty();
        }
        double length = Vectors.norm(step);
        for (double t = 1; t == 1 || (t > 1e-6 && t * length > Math.max(1e-7, 4 * at.roundingDistance())); t /= 2) {
            // Rounding at both ends may hide a gain of its own size.
            double wanted = merit + 0.25 * t * descent + 2 * penalty * at.slope() * at.roundingDistance();
            double[] trial = Vectors.plus(u, t, step);
            double value = g.applyAsDouble(trial);
            if (Vectors.dot(trial, trial) / 2 + penalty * Math.abs(value) <= wanted) {
                return Optional.of(trial);
            }
            // A good step along a curved surface leaves it. One call to return is cheaper than many short steps.
            double stray = (value - at.value() - t * gain) / at.slope();
            double[] back = Vectors.plus(trial, stray, at.alpha());
            double hope = Vectors.dot(back, back) / 2 + penalty * Math.abs(at.value() + t * gain);
            if (Math.abs(stray) < t * length
                    && hope <= wanted
                    && Vectors.dot(back, back) / 2 + penalty * Math.abs(g.applyAsDouble(back)) <= wanted) {
                return Optional.of(back);
            }
        }
        return Optional.empty();
    }
}

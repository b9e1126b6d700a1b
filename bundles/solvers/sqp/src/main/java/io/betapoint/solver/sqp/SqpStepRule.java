package io.betapoint.solver.sqp;

import io.betapoint.algorithms.designpoint.HlrfSteps;
import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.algorithms.designpoint.StepRule;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Minimizes |u|^2 / 2 subject to g = 0. With one equality the quadratic subproblem has a closed form, so memory stays
 * linear in the variables, where a general SQP library keeps a dense matrix. With no curvature learnt yet, the step is
 * HL-RF's.
 */
final class SqpStepRule implements StepRule {
    private static final int MEMORY = 12;

    /** Powell's damping: the least curvature that an update may claim, against the identity's 1. */
    private static final double LEAST_CURVATURE = 0.2;

    private final List<Update> updates = new ArrayList<>();
    private @Nullable Linearization last;

    @Override
    public Optional<double[]> next(Linearization at, ToDoubleFunction<double[]> trial) {
        if (last != null) {
            learn(last, at);
        }
        last = at;
        double[] normal = Vectors.unit(at.gradient());
        double[] towardOrigin = inverseHessianTimes(at.u());
        double[] alongNormal = inverseHessianTimes(normal);
        double multiplier =
                (at.value() / at.slope() - Vectors.dot(normal, towardOrigin)) / Vectors.dot(normal, alongNormal);
        double[] step = Vectors.times(-1, Vectors.plus(towardOrigin, multiplier, alongNormal));
        Optional<double[]> next = HlrfSteps.backtrack(at, HlrfSteps.limited(at, step), trial);
        if (next.isPresent() || updates.isEmpty()) {
            return next;
        }
        updates.clear();
        return HlrfSteps.improvedHlrf(at, trial);
    }

    /**
     * The change in the Lagrangian's gradient, with g scaled to a unit slope, which removes its bending across itself.
     */
    private void learn(Linearization from, Linearization to) {
        double[] s = Vectors.plus(to.u(), -1, from.u());
        double[] y = Vectors.plus(s, -to.beta(), Vectors.plus(to.alpha(), -1, from.alpha()));
        double ss = Vectors.dot(s, s);
        double sy = Vectors.dot(s, y);
        // A step that mostly approaches the surface says little of its curvature.
        if (ss == 0 || Math.pow(Vectors.dot(s, to.alpha()), 2) > 0.5 * ss) {
            return;
        }
        if (sy < LEAST_CURVATURE * ss) {
            double share = (1 - LEAST_CURVATURE) * ss / (ss - sy);
            y = Vectors.plus(Vectors.times(share, y), 1 - share, s);
        }
        if (updates.size() == MEMORY) {
            updates.remove(0);
        }
        updates.add(new Update(s, y));
    }

    /** Nocedal's two-loop recursion. */
    private double[] inverseHessianTimes(double[] vector) {
        double[] product = vector;
        double[] weights = new double[updates.size()];
        for (int k = updates.size() - 1; k >= 0; k--) {
            Update update = updates.get(k);
            weights[k] = Vectors.dot(update.s, product) / update.sy;
            product = Vectors.plus(product, -weights[k], update.y);
        }
        for (int k = 0; k < updates.size(); k++) {
            Update update = updates.get(k);
            product = Vectors.plus(product, weights[k] - Vectors.dot(update.y, product) / update.sy, update.s);
        }
        return product;
    }

    private static final class Update {
        final double[] s;
        final double[] y;
        final double sy;

        Update(double[] s, double[] y) {
            this.s = s;
            this.y = y;
            this.sy = Vectors.dot(s, y);
        }
    }
}

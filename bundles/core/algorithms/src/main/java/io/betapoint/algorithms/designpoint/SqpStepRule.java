package io.betapoint.algorithms.designpoint;

import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The SQP step for min |u|^2 / 2 subject to g = 0. With B the BFGS Hessian of the Lagrangian and n the unit gradient,
 *
 * <pre>step = -B^-1 (u + m n), where m makes the linearized g zero.</pre>
 *
 * <p>This closed form keeps memory linear in the variables, where a general SQP library stores a dense matrix. Before
 * any update B is the identity, and the step is that of HL-RF.
 */
public final class SqpStepRule implements StepRule {
    /** The updates that are kept. Limited-memory BFGS usually keeps 3 to 20, and most searches end in fewer steps. */
    private static final int MAX_UPDATES = 12;

    /** Powell's damping, with his value: an update keeps this part of the identity's curvature, so B stays positive. */
    private static final double MIN_CURVATURE = 0.2;

    /** A step within 45 degrees of the normal says little of the surface's curvature, and gives no update. */
    private static final double MAX_NORMAL_SHARE = 0.5;

    private final List<Update> updates = new ArrayList<>();
    private @Nullable Linearization last;

    @Override
    public Optional<double[]> next(Linearization at, TrialFunction trial) {
        learn(at);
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

    /** Takes note of a point that the search has reached, by whatever step. */
    void learn(Linearization at) {
        if (last != null) {
            update(last, at);
        }
        last = at;
    }

    /**
     * Stores a step s and the change y in the Lagrangian's gradient. It scales g to a unit slope, so that y holds only
     * the curvature of the surface, and not that of g along its normal.
     */
    private void update(Linearization from, Linearization to) {
        double[] s = Vectors.plus(to.u(), -1, from.u());
        double[] y = Vectors.plus(s, -to.beta(), Vectors.plus(to.alpha(), -1, from.alpha()));
        double ss = Vectors.dot(s, s);
        double sy = Vectors.dot(s, y);
        if (ss == 0 || Math.pow(Vectors.dot(s, to.alpha()), 2) > MAX_NORMAL_SHARE * ss) {
            return;
        }
        if (sy < MIN_CURVATURE * ss) {
            double share = (1 - MIN_CURVATURE) * ss / (ss - sy);
            y = Vectors.plus(Vectors.times(share, y), 1 - share, s);
        }
        if (updates.size() == MAX_UPDATES) {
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

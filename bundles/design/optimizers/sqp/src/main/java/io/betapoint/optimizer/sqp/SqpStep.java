package io.betapoint.optimizer.sqp;

import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The solution of one iteration's quadratic program, as a step in the scaled variables. */
final class SqpStep {
    /**
     * Where no step within the move limit removes all violation, these shares of it are tried. A smaller one would
     * take more iterations than restoring feasibility does.
     */
    private static final double[] VIOLATION_SHARES = {1, 0.4, 0.15, 0.05};

    /** A size loses at most this share in a step. Stresses soar as it nears zero, which no linearization shows. */
    private static final double MAX_SHRINKAGE = 0.6;

    final double[] direction;

    /** One for each constraint, in units of the objective for each unit of the constraint. */
    final double[] multipliers;

    /** The share of each violation that the step removes, to first order. */
    final double share;

    private final DesignIterate from;
    private final double[][] inverseFactor;
    private final List<Inequality> inequalities;

    private SqpStep(
            DesignIterate from,
            double[][] inverseFactor,
            List<Inequality> inequalities,
            double share,
            DualActiveSet.Solution solution) {
        this.from = from;
        this.inverseFactor = inverseFactor;
        this.inequalities = inequalities;
        this.share = share;
        direction = solution.step();
        multipliers = new double[from.constraints.length];
        Arrays.setAll(multipliers, k -> solution.multipliers()[k] / from.constraintUnit(k));
    }

    /** Empty if no step within the move limit brings the design much nearer to feasibility. */
    static Optional<SqpStep> of(DesignIterate from, double[][] inverseFactor, double moveLimit) {
        // Constraints may contradict each other by less than the tolerance, and a feasible design then need not mend
        // them.
        for (double share : from.isFeasible() ? new double[] {1, 0} : VIOLATION_SHARES) {
            List<Inequality> inequalities = from.inequalities(share, moveLimit, MAX_SHRINKAGE);
            Optional<DualActiveSet.Solution> solution =
                    DualActiveSet.solve(inverseFactor, from.scaled(from.gradient), inequalities);
            if (solution.isPresent()) {
                return Optional.of(new SqpStep(from, inverseFactor, inequalities, share, solution.get()));
            }
        }
        return Optional.empty();
    }

    /**
     * The second-order correction: the step that allows for how the constraints have bent by the end of this one.
     * Without it, a line search refuses good steps along a curved constraint.
     */
    Optional<double[]> corrected(DesignValues end) {
        List<Inequality> bent = new ArrayList<>(inequalities);
        for (int k = 0; k < multipliers.length; k++) {
            Inequality straight = bent.get(k);
            double bend =
                    (end.constraints()[k] - from.constraints[k]) / from.constraintUnit(k) - straight.dot(direction);
            bent.set(k, straight.withSlack(straight.slack() + bend));
        }
        return DualActiveSet.solve(inverseFactor, from.scaled(from.gradient), bent)
                .map(DualActiveSet.Solution::step);
    }

    /** The change in the Lagrangian's gradient from the start of the step to another design. */
    double[] gradientChange(DesignIterate to) {
        double[] change = Vectors.plus(to.gradient, -1, from.gradient);
        for (int k = 0; k < multipliers.length; k++) {
            for (int j = 0; multipliers[k] > 0 && j < change.length; j++) {
                change[j] -= multipliers[k] * (to.jacobian[k][j] - from.jacobian[k][j]);
            }
        }
        return change;
    }
}

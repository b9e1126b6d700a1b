package io.betapoint.optimizer.sqp;

import io.betapoint.api.Interval;
import io.betapoint.api.design.Subproblem;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A design with its values and gradients, and a test of its optimality. The variables are scaled by their own sizes,
 * and the objective and the constraints by the norms of their gradients. With the step p and the multipliers m of the
 * quadratic program below, the residual of the Karush-Kuhn-Tucker conditions is
 *
 * <pre>
 * p . p + sum(m_k max(0, c_k)),   where p minimizes |p + grad f|^2 / 2 subject to max(0, c) + J p &gt;= 0
 * </pre>
 */
final class DesignIterate {
    /** A variable of one sign has at least this scale, so that one near zero can still grow. */
    private static final double MIN_SIZE_SCALE = 0.1;

    /**
     * That floor is lowered to this share of the range, for a variable in small units. It is the floor beside a bound
     * of 0.
     */
    private static final double MIN_SIZE_RANGE_SHARE = 0.01;

    /** A variable that may pass through zero has no natural size, so its scale is at least this share of its range. */
    private static final double MIN_SIGNED_RANGE_SHARE = 0.1;

    /** The first probe moves a quarter of the scales, which stays within the bounds from either half of the range. */
    private static final int PROBE_DIVISOR = 4;

    /** A design within this share of its scale from a bound is put on it, since a step there is rounded. */
    private static final double BOUND_SNAP = 1e-10;

    final double objective;
    final double[] gradient;
    final double[] constraints;
    final double[][] jacobian;
    final double[] scales;

    private final Subproblem problem;
    private final double[] design;
    private final double minObjectiveUnit;
    private final double[] constraintUnits;
    private final List<Inequality> linearized = new ArrayList<>();
    private double kktResidual = Double.NaN;

    private DesignIterate(Subproblem problem, DesignValues values, double minObjectiveUnit) {
        this.problem = problem;
        this.design = values.design();
        this.minObjectiveUnit = minObjectiveUnit;
        scales = scales(problem, design);
        objective = values.objective();
        constraints = values.constraints();
        gradient = problem.objective().gradient(design());
        jacobian = problem.constraints().stream()
                .map(each -> each.gradient(design()))
                .toArray(double[][]::new);
        constraintUnits = new double[constraints.length];
        for (int k = 0; k < constraints.length; k++) {
            double[] normal = scaled(jacobian[k]);
            constraintUnits[k] = positive(Vectors.norm(normal));
            linearized.add(
                    Inequality.of(Vectors.times(1 / constraintUnits[k], normal), constraints[k] / constraintUnits[k]));
        }
    }

    /**
     * The first iterate. It measures the objective's change over a step toward the middle of the bounds, as a lower
     * bound on the objective's unit, since the gradient vanishes at an unconstrained minimum.
     */
    static DesignIterate first(Subproblem problem, double[] design) {
        double[] scales = scales(problem, design);
        double[] probe = design.clone();
        for (int j = 0; j < probe.length; j++) {
            Interval range = problem.bounds().get(j);
            double step = scales[j] / PROBE_DIVISOR / Math.sqrt(probe.length);
            probe[j] += design[j] - range.lower() < range.upper() - design[j] ? step : -step;
        }
        double change =
                Math.abs(problem.objective().value(probe) - problem.objective().value(design));
        return new DesignIterate(problem, DesignValues.at(problem, design), Double.isFinite(change) ? change : 0);
    }

    DesignIterate next(DesignValues other) {
        return new DesignIterate(problem, other, minObjectiveUnit);
    }

    private static double[] scales(Subproblem problem, double[] design) {
        double[] scales = new double[design.length];
        for (int j = 0; j < scales.length; j++) {
            Interval range = problem.bounds().get(j);
            double width = range.upper() - range.lower();
            // A variable's scale is its magnitude, kept between a floor and the width of its range.
            double least = range.lower() > 0 || range.upper() < 0
                    ? Math.min(MIN_SIZE_SCALE, MIN_SIZE_RANGE_SHARE * width)
                    : (range.lower() * range.upper() == 0 ? MIN_SIZE_RANGE_SHARE : MIN_SIGNED_RANGE_SHARE) * width;
            scales[j] = Math.min(width, Math.max(Math.abs(design[j]), least));
        }
        return scales;
    }

    double[] design() {
        return design.clone();
    }

    boolean isFinite() {
        return Double.isFinite(objective)
                && Vectors.isFinite(gradient)
                && Vectors.isFinite(constraints)
                && Arrays.stream(jacobian).allMatch(Vectors::isFinite);
    }

    /** The design after a step in the scaled variables, within the bounds. */
    double[] after(double[] step) {
        double[] moved = design();
        for (int j = 0; j < moved.length; j++) {
            Interval range = problem.bounds().get(j);
            double near = step[j] == 0 ? 0 : BOUND_SNAP * scales[j];
            moved[j] += step[j] * scales[j];
            moved[j] = moved[j] <= range.lower() + near
                    ? range.lower()
                    : moved[j] >= range.upper() - near ? range.upper() : moved[j];
        }
        return moved;
    }

    double violation() {
        return DesignValues.violation(constraints);
    }

    boolean isFeasible() {
        return violation() <= problem.tolerance();
    }

    /** The residual of the Karush-Kuhn-Tucker conditions, which is about what the objective could still gain. */
    double kktResidual() {
        if (Double.isNaN(kktResidual)) {
            double[] slopes = Vectors.times(1 / objectiveUnit(), scaled(gradient));
            double[][] identity = new double[slopes.length][];
            Arrays.setAll(identity, j -> OrthonormalBasis.axis(slopes.length, j));
            // At the solution of the quadratic program, the residual equals the gain along the gradient.
            kktResidual = DualActiveSet.solve(
                            identity, slopes, inequalities(0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY))
                    .filter(any -> isFinite())
                    .map(solution -> Math.max(0, -Vectors.dot(slopes, solution.step())))
                    .orElse(Double.POSITIVE_INFINITY);
        }
        return kktResidual;
    }

    /**
     * The linearized constraints in their order, and then the bounds, for a step in the scaled variables.
     *
     * @param share how much of each violation the step is to remove
     * @param moveLimit the most by which it may change a variable
     * @param shrinkage the most by which it may lower a variable that cannot be negative
     */
    List<Inequality> inequalities(double share, double moveLimit, double shrinkage) {
        List<Inequality> all = new ArrayList<>();
        linearized.forEach(each -> all.add(each.slack() < 0 ? each.withSlack(share * each.slack()) : each));
        for (int j = 0; j < design.length; j++) {
            Interval range = problem.bounds().get(j);
            double down = range.lower() >= 0 ? Math.min(moveLimit, shrinkage) : moveLimit;
            all.add(Inequality.bound(j, 1, Math.min(down, Math.max(0, design[j] - range.lower()) / scales[j])));
            all.add(Inequality.bound(j, -1, Math.min(moveLimit, Math.max(0, range.upper() - design[j]) / scales[j])));
        }
        return all;
    }

    double[] scaled(double[] slopes) {
        double[] scaled = new double[slopes.length];
        Arrays.setAll(scaled, j -> slopes[j] * scales[j]);
        return scaled;
    }

    double objectiveUnit() {
        return positive(Math.max(minObjectiveUnit, Vectors.norm(scaled(gradient))));
    }

    /** Whether the objective's unit comes from the first iterate, where the objective may have been far steeper. */
    boolean hasInheritedUnit() {
        return minObjectiveUnit > Vectors.norm(scaled(gradient));
    }

    double constraintUnit(int k) {
        return constraintUnits[k];
    }

    private static double positive(double unit) {
        return unit > 0 ? unit : 1;
    }
}

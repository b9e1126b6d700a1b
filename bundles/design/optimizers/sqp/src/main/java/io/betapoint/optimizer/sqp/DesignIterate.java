package io.betapoint.optimizer.sqp;

import io.betapoint.api.Interval;
import io.betapoint.api.design.Subproblem;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A design with its values and gradients, and a test of its optimality. The variables are scaled by their own sizes,
 * and the objective and the constraints by the norms of their gradients. With the step p and the multipliers m of the
 * quadratic program below, the residual of the Karush-Kuhn-Tucker conditions is
 *
 * <pre>
 * p . p + sum(m_k max(0, c_k)),   where p minimizes |p + grad f|^2 subject to c + J p &gt;= 0
 * </pre>
 */
final class DesignIterate {
    /** Hildreth's method converges only linearly, but a sweep costs no model call, so the limit is generous. */
    private static final int MAX_SWEEPS = 2000;

    /** The sweeps end when no multiplier changes by more than this, far below the default optimality tolerance. */
    private static final double MULTIPLIER_TOLERANCE = 1e-10;

    /** Scaled multipliers are near 1. This cap stops their unbounded growth where the constraints are inconsistent. */
    private static final double MAX_MULTIPLIER = 1e4;

    /** A scaled violation that remains after the sweeps counts as real above this, and as rounding below it. */
    private static final double MAX_LINEAR_VIOLATION = 1e-6;

    /** A variable of one sign has at least this scale, so that one near zero can still grow. */
    private static final double MIN_SIZE_SCALE = 0.1;

    /** That floor is lowered to this share of the range, for a variable in small units. */
    private static final double MIN_SIZE_RANGE_SHARE = 0.01;

    /** A variable that may pass through zero has no natural size, so its scale is at least this share of its range. */
    private static final double MIN_SIGNED_RANGE_SHARE = 0.1;

    /** The first probe moves a quarter of the scales, which stays within the bounds from either half of the range. */
    private static final int PROBE_DIVISOR = 4;

    final double objective;
    final double[] gradient;
    final double[] constraints;
    final double[][] jacobian;
    final double[] scales;

    private final Subproblem problem;
    private final double[] design;
    private final double minObjectiveUnit;
    private double kktResidual = Double.POSITIVE_INFINITY;
    private boolean linearlyInfeasible = true;

    private DesignIterate(Subproblem problem, double[] design, double minObjectiveUnit) {
        this.problem = problem;
        this.design = design;
        this.minObjectiveUnit = minObjectiveUnit;
        scales = scales(problem, design);
        objective = problem.objective().value(design);
        constraints = values(problem, design);
        gradient = problem.objective().gradient(design);
        jacobian = problem.constraints().stream()
                .map(each -> each.gradient(design))
                .toArray(double[][]::new);
        if (isFinite()) {
            testOptimality();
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
        return new DesignIterate(problem, design, Double.isFinite(change) ? change : 0);
    }

    DesignIterate next(double[] other) {
        return new DesignIterate(problem, other, minObjectiveUnit);
    }

    static double[] values(Subproblem problem, double[] design) {
        return problem.constraints().stream()
                .mapToDouble(each -> each.value(design))
                .toArray();
    }

    static double violation(Subproblem problem, double[] design) {
        return Arrays.stream(values(problem, design)).map(value -> -value).reduce(0, Math::max);
    }

    private static double[] scales(Subproblem problem, double[] design) {
        double[] scales = new double[design.length];
        for (int j = 0; j < scales.length; j++) {
            Interval range = problem.bounds().get(j);
            double width = range.upper() - range.lower();
            // A variable's scale is its magnitude, kept between a floor and the width of its range.
            double least = range.lower() > 0 || range.upper() < 0
                    ? Math.min(MIN_SIZE_SCALE, MIN_SIZE_RANGE_SHARE * width)
                    : MIN_SIGNED_RANGE_SHARE * width;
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

    boolean isFeasible() {
        return Arrays.stream(constraints).allMatch(value -> value >= -problem.tolerance());
    }

    /** Whether even the linearized constraints admit no feasible design. */
    boolean isLinearlyInfeasible() {
        return linearlyInfeasible;
    }

    /** The residual of the Karush-Kuhn-Tucker conditions, which is about what the objective could still gain. */
    double kktResidual() {
        return kktResidual;
    }

    double[] scaled(double[] slopes) {
        return IntStream.range(0, slopes.length)
                .mapToDouble(j -> slopes[j] * scales[j])
                .toArray();
    }

    double objectiveUnit() {
        return positive(Math.max(minObjectiveUnit, Vectors.norm(scaled(gradient))));
    }

    double constraintUnit(int k) {
        return positive(Vectors.norm(scaled(jacobian[k])));
    }

    private static double positive(double unit) {
        return unit > 0 ? unit : 1;
    }

    /** Solves the quadratic program by Hildreth's (1957) method, which updates one multiplier at a time. */
    private void testOptimality() {
        int n = design.length;
        List<double[]> rows = new ArrayList<>();
        double[] slacks = new double[constraints.length + 2 * n];
        for (int k = 0; k < constraints.length; k++) {
            slacks[k] = constraints[k] / constraintUnit(k);
            rows.add(Vectors.times(1 / constraintUnit(k), scaled(jacobian[k])));
        }
        for (int j = 0; j < n; j++) {
            Interval range = problem.bounds().get(j);
            for (int sign : new int[] {1, -1}) {
                slacks[rows.size()] = sign * (design[j] - (sign > 0 ? range.lower() : range.upper())) / scales[j];
                rows.add(new double[n]);
                rows.get(rows.size() - 1)[j] = sign;
            }
        }
        double[] step = Vectors.times(-1 / objectiveUnit(), scaled(gradient));
        double[] multipliers = new double[slacks.length];
        double largest = 1;
        for (int sweep = 0; sweep < MAX_SWEEPS && largest > MULTIPLIER_TOLERANCE; sweep++) {
            largest = 0;
            for (int k = 0; k < slacks.length; k++) {
                double wanted = multipliers[k] - slacks[k] - Vectors.dot(rows.get(k), step);
                double change = Math.max(0, Math.min(MAX_MULTIPLIER, wanted)) - multipliers[k];
                if (change != 0) {
                    multipliers[k] += change;
                    step = Vectors.plus(step, change, rows.get(k));
                    largest = Math.max(largest, Math.abs(change));
                }
            }
        }
        kktResidual = Vectors.dot(step, step);
        double linearViolation = 0;
        for (int k = 0; k < slacks.length; k++) {
            kktResidual += multipliers[k] * Math.max(0, slacks[k]);
            linearViolation = Math.max(linearViolation, -slacks[k] - Vectors.dot(rows.get(k), step));
        }
        linearlyInfeasible = !isFeasible() && linearViolation > MAX_LINEAR_VIOLATION;
    }
}

package io.betapoint.optimizer.sqp;

import io.betapoint.api.Interval;
import io.betapoint.api.design.Subproblem;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A design with its values and gradients, and how far it is from a minimum. That is judged in scales of its own, in
 * which each variable's size and the objective's gradient are 1.
 */
final class Iterate {
    private static final int SWEEPS = 2000;
    private static final double SETTLED = 1e-10;
    private static final double LARGEST_MULTIPLIER = 1e4;

    final double objective;
    final double[] gradient;
    final double[] constraints;
    final double[][] jacobian;
    final double[] scales;

    private final Subproblem problem;
    private final double[] design;
    private final double leastUnit;
    private double gain = Double.POSITIVE_INFINITY;
    private boolean blocked = true;

    private Iterate(Subproblem problem, double[] design, double leastUnit) {
        this.problem = problem;
        this.design = design;
        this.leastUnit = leastUnit;
        scales = scales(problem, design);
        objective = problem.objective().value(design);
        constraints = values(problem, design);
        gradient = problem.objective().gradient(design);
        jacobian = problem.constraints().stream()
                .map(each -> each.gradient(design))
                .toArray(double[][]::new);
        if (isFinite()) {
            judge();
        }
    }

    /** At a minimum without constraints the gradient is no scale, so a step toward the middle gives a least one. */
    static Iterate first(Subproblem problem, double[] design) {
        double[] scales = scales(problem, design);
        double[] probe = design.clone();
        for (int j = 0; j < probe.length; j++) {
            Interval range = problem.bounds().get(j);
            double step = scales[j] / 4 / Math.sqrt(probe.length);
            probe[j] += design[j] - range.lower() < range.upper() - design[j] ? step : -step;
        }
        double change =
                Math.abs(problem.objective().value(probe) - problem.objective().value(design));
        return new Iterate(problem, design, Double.isFinite(change) ? change : 0);
    }

    Iterate next(double[] other) {
        return new Iterate(problem, other, leastUnit);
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
            // A size is its own scale; a coordinate that may pass through zero is not.
            double least = range.lower() > 0 || range.upper() < 0 ? Math.min(0.1, 0.01 * width) : 0.1 * width;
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

    /** Whether even the constraints' tangent planes leave no feasible design. */
    boolean isBlocked() {
        return blocked;
    }

    /** The residual of the Karush-Kuhn-Tucker conditions, which is about what the objective could still gain. */
    double gain() {
        return gain;
    }

    double[] scaled(double[] slopes) {
        return IntStream.range(0, slopes.length)
                .mapToDouble(j -> slopes[j] * scales[j])
                .toArray();
    }

    double objectiveUnit() {
        return positive(Math.max(leastUnit, Vectors.norm(scaled(gradient))));
    }

    double constraintUnit(int k) {
        return positive(Vectors.norm(scaled(jacobian[k])));
    }

    private static double positive(double unit) {
        return unit > 0 ? unit : 1;
    }

    /** Finds multipliers by Hildreth's sweeps over the step that is nearest to steepest descent. */
    private void judge() {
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
        for (int sweep = 0; sweep < SWEEPS && largest > SETTLED; sweep++) {
            largest = 0;
            for (int k = 0; k < slacks.length; k++) {
                double wanted = multipliers[k] - slacks[k] - Vectors.dot(rows.get(k), step);
                double change = Math.max(0, Math.min(LARGEST_MULTIPLIER, wanted)) - multipliers[k];
                if (change != 0) {
                    multipliers[k] += change;
                    step = Vectors.plus(step, change, rows.get(k));
                    largest = Math.max(largest, Math.abs(change));
                }
            }
        }
        gain = Vectors.dot(step, step);
        double left = 0;
        for (int k = 0; k < slacks.length; k++) {
            gain += multipliers[k] * Math.max(0, slacks[k]);
            left = Math.max(left, -slacks[k] - Vectors.dot(rows.get(k), step));
        }
        blocked = !isFeasible() && left > 1e-6;
    }
}

package io.betapoint.optimizer.sqp;

import io.betapoint.api.design.Subproblem;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The iterations of Han and Powell's method from one start: a quadratic program within move limits, and a line search
 * on the objective plus a weighted sum of the violations.
 *
 * <p>The Hessian is kept in the scaled variables while their scales change. That suits sizes, whose curvature goes with
 * their inverse square.
 */
final class SqpDescent {
    /** Each trial may cost model calls, so a long line search is abandoned for a restart with a shorter step. */
    private static final int MAX_TRIALS = 6;

    /** The share of the predicted gain that a step must realize, as is usual in Armijo's rule. */
    private static final double MIN_GAIN_SHARE = 1e-4;

    /** A weight of exactly its multiplier would make the merit flat across a constraint. */
    private static final double WEIGHT_MARGIN = 1.2;

    /** One trial shortens the step to between these shares, whatever a parabola through its merit says. */
    private static final double MIN_SHORTENING = 0.1;

    private static final double MAX_SHORTENING = 0.5;

    /** After a line search has failed this often without progress between, the step is a millionth of the first. */
    private static final int MAX_RESTARTS = 4;

    private static final int RESTART_CUT_FACTOR = 10;

    /** A move of several times the scales lets a size grow from near zero in a few steps. */
    private static final double MAX_MOVE_LIMIT = 4;

    /** Inexact gradients give steps that gain next to nothing. This many in a row count as a failed line search. */
    private static final int MAX_IDLE_STEPS = 4;

    /** A step is idle if it gains less than this share of the optimality tolerance. */
    private static final double IDLE_GAIN_SHARE = 0.01;

    /** The least curvature for each unit of slope. It keeps the quadratic program well conditioned. */
    private static final double RIDGE = 1e-5;

    /** Curvatures that were measured at sizes over e times larger or smaller mislead more than they help. */
    private static final double MAX_SCALE_DRIFT = 1;

    private final Subproblem problem;
    private final SqpStoppingRule stopping;
    private final double[] weights;
    private DesignIterate current;
    private Optional<DesignIterate> bestFeasible;
    private DampedBfgs hessian;
    private double[] hessianScales = new double[0];
    private double moveLimit;
    private int idleSteps;
    private int restarts;

    SqpDescent(Subproblem problem, DesignIterate start, double moveLimit, SqpStoppingRule stopping) {
        this.problem = problem;
        this.stopping = stopping;
        this.moveLimit = moveLimit;
        current = start;
        bestFeasible = Optional.of(start).filter(DesignIterate::isFeasible);
        weights = new double[start.constraints.length];
        hessian = firstHessian();
    }

    /** The curvature at which an unconstrained step just reaches the move limit. */
    private DampedBfgs firstHessian() {
        hessianScales = current.scales;
        double slope = largest(current.scaled(current.gradient));
        double least = current.objectiveUnit() / Math.sqrt(current.scales.length);
        return new DampedBfgs(current.scales.length, Math.max(slope, least) / moveLimit);
    }

    /** The last design reached, which the problem has accepted. */
    DesignIterate run() {
        while (current.isFinite() && !hasConverged() && !stopping.isOutOfSteps()) {
            Optional<double[][]> factor = hessian.inverseFactor(RIDGE * largest(current.scaled(current.gradient)));
            Optional<SqpStep> step = factor.flatMap(inverse -> SqpStep.of(current, inverse, moveLimit));
            if (factor.isPresent() && step.isEmpty() && !current.isFeasible()) {
                break;
            }
            if (step.isEmpty() || !searchLine(step.get()) || idleSteps == MAX_IDLE_STEPS) {
                if (stopping.isMinimum(current) || ++restarts == MAX_RESTARTS) {
                    break;
                }
                moveLimit /= RESTART_CUT_FACTOR;
                hessian = firstHessian();
                idleSteps = 0;
            } else if (scaleDrift() > MAX_SCALE_DRIFT) {
                hessian = firstHessian();
            }
        }
        return current;
    }

    /** The root mean square of the logarithms by which the scales have changed since the Hessian was begun. */
    private double scaleDrift() {
        return Math.sqrt(IntStream.range(0, hessianScales.length)
                .mapToDouble(j -> Math.pow(Math.log(current.scales[j] / hessianScales[j]), 2))
                .average()
                .orElse(0));
    }

    Optional<DesignIterate> bestFeasible() {
        return bestFeasible;
    }

    private boolean hasConverged() {
        if (stopping.isConverged(current) && current.hasInheritedUnit()) {
            current = DesignIterate.first(problem, current.design());
        }
        return stopping.isConverged(current);
    }

    /** Moves along a step as far as the merit falls, and says whether it does. */
    private boolean searchLine(SqpStep step) {
        double slope = Vectors.dot(current.scaled(current.gradient), step.direction);
        for (int k = 0; k < weights.length; k++) {
            // Powell's weights follow a falling multiplier slowly, which keeps the iterations from cycling.
            double wanted = WEIGHT_MARGIN * step.multipliers[k];
            weights[k] = Math.max(wanted, (weights[k] + wanted) / 2);
            slope -= step.share * weights[k] * Math.max(0, -current.constraints[k]);
        }
        double before = merit(current.objective, current.constraints);
        double length = 1;
        for (int trial = 0; trial < MAX_TRIALS && slope < 0; trial++) {
            DesignValues end = DesignValues.at(problem, current.after(Vectors.times(length, step.direction)));
            double merit = merit(end);
            double wanted = before + MIN_GAIN_SHARE * length * slope;
            if (trial == 0 && merit > wanted && isSpoiltByBending(end, step, wanted)) {
                end = step.corrected(end)
                        .map(corrected -> DesignValues.at(problem, current.after(corrected)))
                        .orElse(end);
            }
            if (merit(end) <= wanted
                    && !overshoots(end, length * Vectors.norm(step.direction))
                    && moveTo(end, step, before - merit(end))) {
                adaptMoveLimit(step, length);
                return true;
            }
            double vertex = -slope * length / (2 * (merit - before - slope * length));
            length *= Double.isFinite(merit) && merit > wanted
                    ? Math.max(MIN_SHORTENING, Math.min(MAX_SHORTENING, vertex))
                    : MAX_SHORTENING * MAX_SHORTENING;
        }
        return false;
    }

    /** Whether the Lagrangian has fallen, so that only the violations keep the step from being taken. */
    private boolean isSpoiltByBending(DesignValues end, SqpStep step, double wanted) {
        return end.isFinite() && end.objective() - Vectors.dot(step.multipliers, end.constraints()) < wanted;
    }

    /**
     * Whether a constraint has fallen far below zero, by more than its slope or its former slack explains. The merit
     * does not see that while the constraint has no weight.
     */
    private boolean overshoots(DesignValues end, double distance) {
        return IntStream.range(0, weights.length)
                .anyMatch(k -> -end.constraints()[k]
                        > Math.abs(current.constraints[k])
                                + current.constraintUnit(k) * distance
                                + problem.tolerance());
    }

    private double merit(DesignValues at) {
        return at.isFinite() ? merit(at.objective(), at.constraints()) : Double.POSITIVE_INFINITY;
    }

    private double merit(double objective, double[] constraints) {
        double merit = objective;
        for (int k = 0; k < weights.length; k++) {
            merit += weights[k] * Math.max(0, -constraints[k]);
        }
        return merit;
    }

    /** False if the design is the present one, or has no gradient. */
    private boolean moveTo(DesignValues end, SqpStep step, double gain) {
        double[] moved = Vectors.plus(end.design(), -1, current.design());
        if (largest(moved) == 0) {
            return false;
        }
        DesignIterate next = current.next(end);
        if (!next.isFinite()) {
            return false;
        }
        Arrays.setAll(moved, j -> moved[j] / next.scales[j]);
        hessian.update(moved, next.scaled(step.gradientChange(next)));
        boolean idle = gain < IDLE_GAIN_SHARE * stopping.optimality() * current.objectiveUnit()
                && !(next.violation() < MAX_SHORTENING * current.violation());
        idleSteps = idle ? idleSteps + 1 : 0;
        restarts = gain > current.objectiveUnit() * Math.sqrt(stopping.optimality()) ? 0 : restarts;
        current = next;
        if (next.isFeasible()
                && bestFeasible.filter(best -> best.objective <= next.objective).isEmpty()) {
            bestFeasible = Optional.of(next);
        }
        stopping.countIteration();
        problem.accept(next.design());
        return true;
    }

    private void adaptMoveLimit(SqpStep step, double length) {
        double size = largest(step.direction);
        moveLimit = length == 1
                ? Math.min(MAX_MOVE_LIMIT, Math.max(moveLimit, 2 * size))
                : Math.max(length * size, MAX_SHORTENING * moveLimit);
    }

    private static double largest(double[] numbers) {
        double largest = 0;
        for (double number : numbers) {
            largest = Math.max(largest, Math.abs(number));
        }
        return largest;
    }
}

package io.betapoint.optimization.calibration;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * Finishes a fit without slopes, by the method of Nelder and Mead. A code's format often has kinks, as where it takes
 * the larger of two load combinations, and the best factors may lie on one.
 */
final class SimplexFit {
    /** The first simplex, in units of beta. It is wide enough to reach along the kink at which the slopes stalled. */
    private static final double FIRST_SIZE = 0.1;

    /** The simplex shrinks a hundredfold in about fifty evaluations for each factor. This allows for slow valleys. */
    private static final int MAX_EVALUATIONS_PER_FACTOR = 200;

    /** The first restart usually confirms the fit, and one that still moves after three is crawling. */
    private static final int MAX_RESTARTS = 3;

    /** A thousandth of beta is the last digit that is shown. */
    private static final double TOLERANCE = 1e-3;

    private final Function<double[], Residuals> residuals;
    private final FactorBounds bounds;
    private final LinearizedBetas slopes;
    private final Consumer<Residuals> listener;
    private Residuals start;
    private Residuals best;

    SimplexFit(
            Function<double[], Residuals> residuals,
            FactorBounds bounds,
            Residuals start,
            LinearizedBetas slopes,
            Consumer<Residuals> listener) {
        this.residuals = residuals;
        this.bounds = bounds;
        this.start = start;
        this.slopes = slopes;
        this.listener = listener;
        best = start;
    }

    Residuals point() {
        return best;
    }

    /** Returns whether it has converged. A simplex can collapse short of the best fit, so a new one must confirm it. */
    boolean run() {
        try {
            for (int restarts = 0; restarts <= MAX_RESTARTS; restarts++) {
                start = best;
                shrinkSimplex();
                if (start.deviation() - start.rms(i -> best.values[i]) < TOLERANCE) {
                    return true;
                }
            }
            return false;
        } catch (TooManyEvaluationsException e) {
            return false;
        }
    }

    private void shrinkSimplex() {
        int size = bounds.size();
        double[] inward = IntStream.range(0, size)
                .mapToDouble(j -> Math.copySign(FIRST_SIZE, bounds.lower(j) + bounds.width(j) / 2 - start.design[j]))
                .toArray();
        NelderMeadSimplex simplex = new NelderMeadSimplex(inward);
        new SimplexOptimizer((iteration, before, now) -> extent(simplex.getPoints()) < TOLERANCE)
                .optimize(
                        simplex,
                        new ObjectiveFunction(this::deviation),
                        GoalType.MINIMIZE,
                        new InitialGuess(new double[size]),
                        new MaxEval(MAX_EVALUATIONS_PER_FACTOR * size));
    }

    /** The largest change of the betas between the best corner and another. */
    private double extent(PointValuePair[] corners) {
        double[] first = design(corners[0].getPoint());
        return Stream.of(corners)
                .map(corner -> design(corner.getPoint()))
                .mapToDouble(other -> slopes.length(first, other))
                .max()
                .orElseThrow();
    }

    private double[] design(double[] shift) {
        return bounds.clip(IntStream.range(0, shift.length)
                .mapToDouble(j -> start.design[j] + (slopes.effect(j) == 0 ? 0 : shift[j] / slopes.effect(j)))
                .toArray());
    }

    private double deviation(double[] shift) {
        Residuals trial = residuals.apply(design(shift));
        double outside = IntStream.range(0, shift.length)
                .mapToDouble(j -> Math.abs(shift[j] - (trial.design[j] - start.design[j]) * slopes.effect(j)))
                .sum();
        double deviation = trial.covers(start) ? start.rms(i -> trial.values[i]) : Double.POSITIVE_INFINITY;
        if (deviation < start.rms(i -> best.values[i])) {
            best = trial;
            listener.accept(trial);
        }
        // Without this slope beyond the bounds, the simplex would shrink on the level ground there.
        return deviation + outside;
    }
}

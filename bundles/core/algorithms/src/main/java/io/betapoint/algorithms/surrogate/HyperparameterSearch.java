package io.betapoint.algorithms.surrogate;

import java.util.Arrays;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;

/** Keeps one kernel's hyperparameters at their maximum likelihood as the design grows. */
public final class HyperparameterSearch {
    /** The search is repeated when the design has grown by this factor. */
    private static final double GROWTH = 1.15;

    /** From this size on a search is dear. */
    private static final int LARGE = 100;

    private static final double LARGE_GROWTH = 1.6;

    private final CorrelationKernel kernel;
    private final double largeGrowth;
    private final double[] lower;
    private final double[] upper;
    private double[] best;
    private double bestDeviance;
    private int searchedAt;

    public HyperparameterSearch(CorrelationKernel kernel, int dimension) {
        this(kernel, dimension, GROWTH);
    }

    private HyperparameterSearch(CorrelationKernel kernel, int dimension, double largeGrowth) {
        this.largeGrowth = largeGrowth;
        this.kernel = kernel;
        lower = logarithms(dimension, 0.2, 1e-13, 0.05, 1e-4);
        upper = logarithms(dimension, 300, 1e-2, 300, 10);
        best = logarithms(dimension, 5, 1e-8, 10, 0.1);
    }

    /** Searches seldom in a large design, which suits a surrogate whose errors will be corrected. */
    public static HyperparameterSearch rough(CorrelationKernel kernel, int dimension) {
        return new HyperparameterSearch(kernel, dimension, LARGE_GROWTH);
    }

    /** The layout that {@link GaussianProcess} reads. */
    static double[] logarithms(int dimension, double length, double nugget, double knee, double slope) {
        double[] parameters = new double[dimension + 3];
        Arrays.fill(parameters, Math.log(length));
        parameters[dimension] = Math.log10(nugget) / 2;
        parameters[dimension + 1] = Math.log(knee);
        parameters[dimension + 2] = Math.log10(slope);
        return parameters;
    }

    public GaussianProcess fit(TrainingData data) {
        if (data.size() >= (searchedAt < LARGE ? GROWTH : largeGrowth) * searchedAt) {
            search(data);
            searchedAt = data.size();
        }
        while (true) {
            try {
                return new GaussianProcess(kernel, best, data);
            } catch (NonPositiveDefiniteMatrixException crowded) {
                // New points came too close to old ones for this nugget.
                best[data.dimension()] += 0.5;
            }
        }
    }

    private void search(TrainingData data) {
        bestDeviance = Double.POSITIVE_INFINITY;
        Arrays.setAll(best, i -> Math.max(lower[i], Math.min(upper[i], best[i])));
        deviance(best, data);
        // Fresh starts, so that an optimum of the first few points does not hold the search for ever.
        for (double length : new double[] {1.5, 5, 15, 50}) {
            deviance(logarithms(data.dimension(), length, 1e-10, 1, 1 / length), data);
            deviance(logarithms(data.dimension(), length, 1e-10, 100, 1 / length), data);
        }
        int size = best.length;
        try {
            new BOBYQAOptimizer(2 * size + 1, 0.7, 0.05)
                    .optimize(
                            new MaxEval(20 + 8 * size),
                            new ObjectiveFunction(parameters -> deviance(parameters, data)),
                            GoalType.MINIMIZE,
                            new InitialGuess(best),
                            new SimpleBounds(lower, upper));
        } catch (MathIllegalStateException unfinished) {
            // The best so far will do, and the next search goes on from it.
        }
    }

    private double deviance(double[] parameters, TrainingData data) {
        try {
            double deviance = new GaussianProcess(kernel, parameters, data).deviance();
            if (deviance < bestDeviance) {
                bestDeviance = deviance;
                best = parameters.clone();
            }
            return deviance;
        } catch (NonPositiveDefiniteMatrixException singular) {
            // Finite and moderate, since the optimizer fits a quadratic to what it is told.
            return Math.min(bestDeviance, 1e6) + data.size();
        }
    }
}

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

/**
 * Fits a {@link GaussianProcess} to a growing design. From time to time it maximizes the restricted likelihood over the
 * hyperparameters, by Powell's BOBYQA, and between searches it reuses them.
 */
public final class HyperparameterSearch {
    /**
     * The search is repeated when the design has grown by this factor, since a few more points barely move the optimum.
     */
    private static final double GROWTH = 1.15;

    /** From this many points on, the search dominates the time, as each likelihood takes a Cholesky decomposition. */
    private static final int LARGE_DESIGN = 100;

    /**
     * The growth between the searches of {@link #forNoisyData} in a large design. Each then costs about four times the
     * last.
     */
    private static final double LARGE_GROWTH = 1.6;

    /** A restart assumes no noise, with just enough nugget for the covariances to be factored. */
    private static final double START_NUGGET = 1e-10;

    /**
     * The restarts of {@link #forNoisyData} also assume a noise of 3%, from the variables that its inputs leave out.
     */
    private static final double NOISY_START_NUGGET = 1e-3;

    /** This step in log10 of the nugget's square root multiplies the nugget by 10. */
    private static final double NUGGET_STEP = 0.5;

    /** The search first changes a length by a factor of 2, whose logarithm this is. */
    private static final double INITIAL_TRUST_RADIUS = 0.7;

    /** The search ends at changes of 5% in a length, which barely affect a prediction. */
    private static final double FINAL_TRUST_RADIUS = 0.05;

    /** A search gets at least this many likelihoods. It resumes from the last optimum, so it need not converge. */
    private static final int BASE_EVALUATIONS = 20;

    /** BOBYQA spends two likelihoods a parameter on its first model, which leaves six for its steps. */
    private static final int EVALUATIONS_PER_PARAMETER = 8;

    /** This stands in for the best deviance while no decomposition has succeeded. */
    private static final double MAX_PENALTY_BASE = 1e6;

    /** Correlation lengths to restart from, in steps of about 3 from a wavy g to a nearly linear one. */
    private static final double[] START_LENGTHS = {1.5, 5, 15, 50};

    /** Knees to restart from. Values are scaled to about 1, so the first compresses them and the second does not. */
    private static final double[] START_KNEES = {1, 100};

    /** The lengths reach from ripples to no effect, and the nugget from rounding to a noise of 10%. */
    private static final Hyperparameters LOWER = new Hyperparameters(0.2, 1e-13, 0.05, 1e-4);

    private static final Hyperparameters UPPER = new Hyperparameters(300, 1e-2, 300, 10);

    /** The first guess is a smooth g without noise, which varies over the width of the design. */
    private static final Hyperparameters INITIAL = new Hyperparameters(5, 1e-8, 10, 0.1);

    private final CorrelationKernel kernel;
    private final boolean noisy;
    private final double[] lower;
    private final double[] upper;
    private double[] best;
    private double bestDeviance;
    private int searchedAt;

    public HyperparameterSearch(CorrelationKernel kernel, int dimension) {
        this(kernel, dimension, false);
    }

    private HyperparameterSearch(CorrelationKernel kernel, int dimension, boolean noisy) {
        this.noisy = noisy;
        this.kernel = kernel;
        lower = LOWER.logarithms(dimension);
        upper = UPPER.logarithms(dimension);
        best = INITIAL.logarithms(dimension);
    }

    /**
     * Restarts from a noisy fit too, and searches less often in a large design. It suits a surrogate whose errors are
     * corrected by samples of the model.
     */
    public static HyperparameterSearch forNoisyData(CorrelationKernel kernel, int dimension) {
        return new HyperparameterSearch(kernel, dimension, true);
    }

    /** Hyperparameters with one correlation length for all variables. */
    record Hyperparameters(double length, double nugget, double knee, double slope) {
        /** The vector that {@link GaussianProcess} reads and the search varies. */
        double[] logarithms(int dimension) {
            double[] parameters = new double[dimension + 3];
            Arrays.fill(parameters, Math.log(length));
            parameters[dimension] = Math.log10(nugget) / 2;
            parameters[dimension + 1] = Math.log(knee);
            parameters[dimension + 2] = Math.log10(slope);
            return parameters;
        }
    }

    public GaussianProcess fit(TrainingData data) {
        if (data.size() >= (noisy && searchedAt >= LARGE_DESIGN ? LARGE_GROWTH : GROWTH) * searchedAt) {
            search(data);
            searchedAt = data.size();
        }
        while (true) {
            try {
                return new GaussianProcess(kernel, best, data);
            } catch (NonPositiveDefiniteMatrixException crowded) {
                // New points are so close to old ones that the covariances are singular, so raise the nugget.
                best[data.dimension()] += NUGGET_STEP;
            }
        }
    }

    private void search(TrainingData data) {
        bestDeviance = Double.POSITIVE_INFINITY;
        Arrays.setAll(best, i -> Math.max(lower[i], Math.min(upper[i], best[i])));
        deviance(best, data);
        // Try fresh starts too, so that the search can leave an optimum that suited only the first few points.
        for (double length : START_LENGTHS) {
            for (double knee : START_KNEES) {
                deviance(
                        new Hyperparameters(length, START_NUGGET, knee, 1 / length).logarithms(data.dimension()), data);
                if (noisy) {
                    deviance(
                            new Hyperparameters(length, NOISY_START_NUGGET, knee, 1 / length)
                                    .logarithms(data.dimension()),
                            data);
                }
            }
        }
        int size = best.length;
        try {
            new BOBYQAOptimizer(2 * size + 1, INITIAL_TRUST_RADIUS, FINAL_TRUST_RADIUS)
                    .optimize(
                            new MaxEval(BASE_EVALUATIONS + EVALUATIONS_PER_PARAMETER * size),
                            new ObjectiveFunction(parameters -> deviance(parameters, data)),
                            GoalType.MINIMIZE,
                            new InitialGuess(best),
                            new SimpleBounds(lower, upper));
        } catch (MathIllegalStateException unfinished) {
            // The evaluations ran out. The best parameters so far are kept, and the next search resumes from them.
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
            // Return a moderate penalty, since a huge one would ruin the quadratic model that BOBYQA fits.
            return Math.min(bestDeviance, MAX_PENALTY_BASE) + data.size();
        }
    }
}

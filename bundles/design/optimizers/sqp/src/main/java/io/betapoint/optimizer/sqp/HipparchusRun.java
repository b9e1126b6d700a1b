package io.betapoint.optimizer.sqp;

import io.betapoint.api.Interval;
import io.betapoint.api.design.Subproblem;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.vector.constrained.InequalityConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.SQPOptimizerS;
import org.hipparchus.optim.nonlinear.vector.constrained.TwiceDifferentiableFunction;

/**
 * One run of Hipparchus's SQP solver, in variables scaled at the starting design and with the bounds as constraints.
 * The solver has no callback, so its requests for derivatives are used to observe each iterate and to end the run. Its
 * own answer is ignored, since the objective that it reports can belong to another point.
 */
final class HipparchusRun {
    /** Each trial costs model calls, so a long line search is abandoned for a restart with a shorter step. */
    private static final int MAX_LINE_SEARCH_TRIALS = 5;

    /** SQP need not improve at every step, so a few iterations without a better merit are allowed before a restart. */
    private static final int MAX_ITERATIONS_WITHOUT_GAIN = 6;

    /** The weight of violations in the merit function. It must exceed the multipliers, which scaling keeps near 1. */
    private static final double MERIT_PENALTY = 10;

    /** Scaled values are of order 1, so this stands for an undefined objective and caps very slack constraints. */
    private static final double LARGE_VALUE = 1e3;

    /** A design within this fraction of a step from a bound is put on it, since the solver only approaches bounds. */
    private static final double BOUND_SNAP = 1e-6;

    /** The run is restarted once a variable's scale has changed by this many decades, which is a factor of 5. */
    private static final double MAX_SCALE_DECADES = 0.7;

    private final Subproblem problem;
    private final DesignIterate start;
    private final double[] origin;
    private final double[] steps;
    private final double stepScale;
    private final SqpStoppingRule stopping;
    private final int n;
    private final int m;
    private DesignIterate latest;
    private DesignIterate best;
    private int trials;
    private int sinceBest;

    /**
     * @param stepScale the length of an unconstrained first step, as a fraction of the variables' scales
     */
    HipparchusRun(Subproblem problem, DesignIterate start, double stepScale, SqpStoppingRule stopping) {
        this.problem = problem;
        this.start = start;
        this.stepScale = stepScale;
        this.stopping = stopping;
        origin = start.design();
        steps = Vectors.times(stepScale, start.scales);
        n = origin.length;
        m = start.constraints.length;
        latest = start;
        best = start;
    }

    /** The best point reached. */
    DesignIterate run() {
        try {
            new SQPOptimizerS()
                    .optimize(
                            new ObjectiveFunction(new Objective()),
                            new Constraints(),
                            new InitialGuess(new double[n]),
                            new MaxIter(Integer.MAX_VALUE));
        } catch (RunEnded | MathRuntimeException | NoSuchElementException ended) {
            // The library throws NoSuchElementException when its very first line search fails.
            return best;
        }
        return best;
    }

    private double[] unbounded(RealVector z) {
        return IntStream.range(0, n)
                .mapToDouble(j -> origin[j] + steps[j] * z.getEntry(j))
                .toArray();
    }

    private double[] design(RealVector z) {
        double[] design = unbounded(z);
        if (!Vectors.isFinite(design)) {
            throw new RunEnded();
        }
        for (int j = 0; j < n; j++) {
            Interval range = problem.bounds().get(j);
            double near = BOUND_SNAP * steps[j] * Math.min(1, Math.abs(z.getEntry(j)));
            design[j] = design[j] <= range.lower() + near
                    ? range.lower()
                    : design[j] >= range.upper() - near ? range.upper() : design[j];
        }
        return design;
    }

    /** Extends a function linearly beyond the bounds, where the solver may step but the model may not be called. */
    private double extrapolated(double value, double[] slopes, RealVector z) {
        return value + Vectors.dot(slopes, Vectors.plus(unbounded(z), -1, design(z)));
    }

    private DesignIterate visit(RealVector z) {
        double[] design = design(z);
        if (Arrays.equals(design, latest.design())) {
            return latest;
        }
        trials = 0;
        stopping.countIteration();
        latest = start.next(design);
        if (!latest.isFinite()) {
            throw new RunEnded();
        }
        problem.accept(design);
        if (stopping.isConverged(latest) || merit(latest) < merit(best)) {
            best = latest;
            sinceBest = 0;
        }
        if (stopping.stopsAt(latest) || ++sinceBest > MAX_ITERATIONS_WITHOUT_GAIN || scalesAreOutdated()) {
            throw new RunEnded();
        }
        return latest;
    }

    private boolean scalesAreOutdated() {
        return sinceBest == 1
                && IntStream.range(0, n)
                        .anyMatch(j -> Math.abs(Math.log10(latest.scales[j] / start.scales[j])) > MAX_SCALE_DECADES);
    }

    private double merit(DesignIterate at) {
        double merit = at.objective / start.objectiveUnit();
        for (int k = 0; k < m; k++) {
            merit +=
                    MERIT_PENALTY * Math.max(0, -at.constraints[k] - problem.tolerance() / 2) / start.constraintUnit(k);
        }
        return merit;
    }

    private final class Objective extends TwiceDifferentiableFunction {
        @Override
        public int dim() {
            return n;
        }

        /** The library asks for this once for each trial of a line search. */
        @Override
        public double value(RealVector z) {
            if (++trials > MAX_LINE_SEARCH_TRIALS + 1) {
                throw new RunEnded();
            }
            double value = extrapolated(problem.objective().value(design(z)), latest.gradient, z);
            return Double.isFinite(value) ? (value - start.objective) / start.objectiveUnit() / stepScale : LARGE_VALUE;
        }

        @Override
        public RealVector gradient(RealVector z) {
            return new ArrayRealVector(start.scaled(visit(z).gradient)).mapDivide(start.objectiveUnit());
        }

        @Override
        public RealMatrix hessian(RealVector z) {
            throw new UnsupportedOperationException("the library builds its own by BFGS");
        }
    }

    private final class Constraints extends InequalityConstraint {
        Constraints() {
            super(new ArrayRealVector(m + 2 * n));
        }

        @Override
        public int dim() {
            return n;
        }

        @Override
        public RealVector value(RealVector z) {
            double[] values = Arrays.copyOf(DesignIterate.values(problem, design(z)), m + 2 * n);
            if (!Vectors.isFinite(values)) {
                // End the run, since the solver would overlook an undefined constraint that had been slack.
                throw new RunEnded();
            }
            for (int k = 0; k < m; k++) {
                values[k] = extrapolated(values[k], latest.jacobian[k], z) / start.constraintUnit(k) / stepScale;
            }
            double[] x = unbounded(z);
            for (int j = 0; j < n; j++) {
                values[m + 2 * j] = (x[j] - problem.bounds().get(j).lower()) / steps[j];
                values[m + 2 * j + 1] = (problem.bounds().get(j).upper() - x[j]) / steps[j];
            }
            // Cap very slack constraints, whose large values would spoil the scaling of the quadratic program.
            return new ArrayRealVector(values).map(value -> Math.min(value, LARGE_VALUE));
        }

        @Override
        public RealMatrix jacobian(RealVector z) {
            DesignIterate at = visit(z);
            double[][] rows = new double[m + 2 * n][n];
            for (int k = 0; k < m; k++) {
                rows[k] = Vectors.times(1 / start.constraintUnit(k), start.scaled(at.jacobian[k]));
            }
            for (int j = 0; j < n; j++) {
                rows[m + 2 * j][j] = 1;
                rows[m + 2 * j + 1][j] = -1;
            }
            return new Array2DRowRealMatrix(rows, false);
        }
    }

    /** Ends the library's run. */
    private static final class RunEnded extends RuntimeException {
        RunEnded() {
            super(null, null, false, false);
        }
    }
}

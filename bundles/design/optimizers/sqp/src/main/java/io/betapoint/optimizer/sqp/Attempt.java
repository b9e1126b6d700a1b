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
 * One run of the library, in the scales of its start, with the bounds as further constraints. It is ended from within
 * its requests for derivatives. The library's own answer is not used, since its objective can be of another point.
 */
final class Attempt {
    private static final int MOST_TRIALS = 5;
    private static final int PATIENCE = 6;
    private static final double PENALTY = 10;
    private static final double UNDEFINED = 1e3;

    private final Subproblem problem;
    private final Iterate start;
    private final double[] origin;
    private final double[] steps;
    private final double reach;
    private final Progress progress;
    private final int n;
    private final int m;
    private Iterate latest;
    private Iterate best;
    private int trials;
    private int sinceBest;

    /** Takes the length of a first step that no constraint holds back, as a share of the variables' scales. */
    Attempt(Subproblem problem, Iterate start, double reach, Progress progress) {
        this.problem = problem;
        this.start = start;
        this.reach = reach;
        this.progress = progress;
        origin = start.design();
        steps = Vectors.times(reach, start.scales);
        n = origin.length;
        m = start.constraints.length;
        latest = start;
        best = start;
    }

    /** The best point reached. */
    Iterate run() {
        try {
            new SQPOptimizerS()
                    .optimize(
                            new ObjectiveFunction(new Objective()),
                            new Constraints(),
                            new InitialGuess(new double[n]),
                            new MaxIter(Integer.MAX_VALUE));
        } catch (Over | MathRuntimeException | NoSuchElementException ended) {
            // The last is how the library ends when its very first line search fails.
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
            throw new Over();
        }
        for (int j = 0; j < n; j++) {
            Interval range = problem.bounds().get(j);
            // The library's steps end only near a bound.
            double near = 1e-6 * steps[j] * Math.min(1, Math.abs(z.getEntry(j)));
            design[j] = design[j] <= range.lower() + near
                    ? range.lower()
                    : design[j] >= range.upper() - near ? range.upper() : design[j];
        }
        return design;
    }

    /** Beyond the bounds a function goes on along its last tangent. */
    private double extended(double value, double[] slopes, RealVector z) {
        return value + Vectors.dot(slopes, Vectors.plus(unbounded(z), -1, design(z)));
    }

    private Iterate visit(RealVector z) {
        double[] design = design(z);
        if (Arrays.equals(design, latest.design())) {
            return latest;
        }
        trials = 0;
        progress.count();
        latest = start.next(design);
        if (!latest.isFinite()) {
            throw new Over();
        }
        problem.accept(design);
        if (progress.isConverged(latest) || merit(latest) < merit(best)) {
            best = latest;
            sinceBest = 0;
        }
        if (progress.ends(latest) || ++sinceBest > PATIENCE || hasLeftItsScales()) {
            throw new Over();
        }
        return latest;
    }

    private boolean hasLeftItsScales() {
        return sinceBest == 1
                && IntStream.range(0, n).anyMatch(j -> Math.abs(Math.log10(latest.scales[j] / start.scales[j])) > 0.7);
    }

    private double merit(Iterate at) {
        double merit = at.objective / start.objectiveUnit();
        for (int k = 0; k < m; k++) {
            merit += PENALTY * Math.max(0, -at.constraints[k] - problem.tolerance() / 2) / start.constraintUnit(k);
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
            if (++trials > MOST_TRIALS + 1) {
                throw new Over();
            }
            double value = extended(problem.objective().value(design(z)), latest.gradient, z);
            return Double.isFinite(value) ? (value - start.objective) / start.objectiveUnit() / reach : UNDEFINED;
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
            double[] values = Arrays.copyOf(Iterate.values(problem, design(z)), m + 2 * n);
            if (!Vectors.isFinite(values)) {
                // The library overlooks a constraint that was slack, so the step is refused through all of them.
                throw new Over();
            }
            for (int k = 0; k < m; k++) {
                values[k] = extended(values[k], latest.jacobian[k], z) / start.constraintUnit(k) / reach;
            }
            double[] x = unbounded(z);
            for (int j = 0; j < n; j++) {
                values[m + 2 * j] = (x[j] - problem.bounds().get(j).lower()) / steps[j];
                values[m + 2 * j + 1] = (problem.bounds().get(j).upper() - x[j]) / steps[j];
            }
            // Far constraints only upset the scaling of the quadratic program.
            return new ArrayRealVector(values).map(value -> Math.min(value, UNDEFINED));
        }

        @Override
        public RealMatrix jacobian(RealVector z) {
            Iterate at = visit(z);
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
    private static final class Over extends RuntimeException {
        Over() {
            super(null, null, false, false);
        }
    }
}

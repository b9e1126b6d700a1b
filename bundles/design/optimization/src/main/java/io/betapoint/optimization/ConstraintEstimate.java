package io.betapoint.optimization;

import io.betapoint.api.Interval;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.design.Optimum;
import io.betapoint.api.method.Estimate;
import io.betapoint.numerics.StandardNormal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The reliability of one limit state at one design, and whether it meets its target.
 *
 * @param betaStd the standard deviation of beta due to sampling, {@code cov pf / phi(beta)}
 */
record ConstraintEstimate(
        double target,
        double shiftedTarget,
        OptionalDouble beta,
        OptionalDouble pf,
        Optional<Interval> interval,
        boolean isBound,
        String method,
        boolean active,
        boolean met,
        Status status,
        double betaStd,
        List<Warning> warnings)
        implements Optimum.Constraint {

    /** How far beta may be below its target: 0.3% of pf at a beta of 3. */
    static final double BETA_TOLERANCE = 1e-3;

    /**
     * @param betaTolerance how far beta may be below its target and still meet it
     */
    static ConstraintEstimate of(
            ProbabilisticConstraint limitState,
            Estimate estimate,
            String method,
            boolean active,
            double betaTolerance) {
        double betaStd = estimate.cov() * estimate.pf() / StandardNormal.density(estimate.beta());
        return new ConstraintEstimate(
                limitState.requiredBeta(),
                limitState.target(),
                finite(estimate.beta()),
                finite(estimate.pf()),
                estimate.interval(),
                false,
                method,
                active,
                estimate.beta() >= limitState.requiredBeta() - betaTolerance,
                estimate.status(),
                Double.isFinite(betaStd) ? betaStd : 0,
                estimate.warnings());
    }

    /** An estimate that a complete strategy has made. If it is sampled, all its interval must meet the target. */
    static ConstraintEstimate assessed(
            double target, double shiftedTarget, Estimate estimate, String method, boolean active) {
        Map<String, Double> figures = estimate.figures();
        return new ConstraintEstimate(
                target,
                shiftedTarget,
                finite(figures.getOrDefault(Result.BOUND_BETA, estimate.beta())),
                finite(figures.getOrDefault(Result.BOUND, estimate.pf())),
                estimate.interval(),
                figures.containsKey(Result.BOUND),
                method,
                active,
                !misses(target, estimate.interval(), estimate.beta()),
                estimate.status(),
                0,
                estimate.warnings());
    }

    /** The same from a whole analysis. */
    static ConstraintEstimate assessed(double target, double shiftedTarget, Result result, boolean active) {
        Map<String, Double> figures = result.figures();
        double beta = result.beta().orElse(result.pf().orElse(0) > 0.5 ? Double.NEGATIVE_INFINITY : Double.NaN);
        return new ConstraintEstimate(
                target,
                shiftedTarget,
                finite(figures.getOrDefault(Result.BOUND_BETA, beta)),
                result.bound().isPresent() ? result.bound() : result.pf(),
                result.interval(),
                result.bound().isPresent(),
                result.method(),
                active,
                !misses(target, result.interval(), beta),
                result.status(),
                0,
                result.warnings());
    }

    private static boolean misses(double target, Optional<Interval> interval, double beta) {
        return interval.map(ends -> ends.upper() > StandardNormal.cdf(-target)).orElse(beta < target - BETA_TOLERANCE);
    }

    /** An estimate for a limit state whose beta could not be found. */
    static ConstraintEstimate of(
            ProbabilisticConstraint limitState, boolean active, boolean met, Status status, List<Warning> warnings) {
        return withoutFigure(limitState.requiredBeta(), limitState.target(), active, met, status, warnings);
    }

    static ConstraintEstimate withoutFigure(
            double target, double shiftedTarget, boolean active, boolean met, Status status, List<Warning> warnings) {
        OptionalDouble none = OptionalDouble.empty();
        return new ConstraintEstimate(
                target, shiftedTarget, none, none, Optional.empty(), false, "form", active, met, status, 0, warnings);
    }

    private static OptionalDouble finite(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}

package io.betapoint.optimization;

import io.betapoint.api.Interval;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.design.Optimum;
import io.betapoint.api.method.Estimate;
import io.betapoint.numerics.StandardNormal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What is known of one limit state at one design.
 *
 * @param spread the standard deviation that sampling leaves in beta
 */
record Reading(
        double target,
        double shiftedTarget,
        OptionalDouble beta,
        OptionalDouble pf,
        Optional<Interval> interval,
        String method,
        boolean active,
        boolean met,
        Status status,
        double spread,
        List<Warning> warnings)
        implements Optimum.Constraint {

    /** How far beta may be below its target: 0.3% of pf at a beta of 3. */
    static final double SLACK = 1e-3;

    /** Takes how far beta may be below its target, apart from sampling. */
    static Reading of(Tracker tracker, Estimate estimate, String method, boolean active, double slack) {
        double spread = estimate.cov() * estimate.pf() / StandardNormal.density(estimate.beta());
        return new Reading(
                tracker.goal(),
                tracker.target(),
                finite(estimate.beta()),
                finite(estimate.pf()),
                estimate.interval(),
                method,
                active,
                estimate.beta() >= tracker.goal() - slack,
                estimate.status(),
                Double.isFinite(spread) ? spread : 0,
                estimate.warnings());
    }

    /** Without a figure. */
    static Reading of(Tracker tracker, boolean active, boolean met, Status status, List<Warning> warnings) {
        OptionalDouble none = OptionalDouble.empty();
        return new Reading(
                tracker.goal(),
                tracker.target(),
                none,
                none,
                Optional.empty(),
                "form",
                active,
                met,
                status,
                0,
                warnings);
    }

    private static OptionalDouble finite(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}

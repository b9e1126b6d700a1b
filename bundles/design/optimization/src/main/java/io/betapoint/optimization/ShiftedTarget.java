package io.betapoint.optimization;

import io.betapoint.api.Result;
import io.betapoint.api.design.Optimum;
import io.betapoint.numerics.StandardNormal;
import java.util.OptionalDouble;
import java.util.Set;

/** The target of the {@link EquivalentProblem} at which the real problem meets its own, found by the secant method. */
final class ShiftedTarget {
    /** The standard errors of beta by which the aim clears the target: 1.96 for the interval, and the rest for luck. */
    private static final double AIM_ERRORS = 3;

    /** A figure within this many standard errors above the aim is as near as sampling can tell. */
    private static final double SLACK_ERRORS = 2.5;

    /** The least standard error of beta, which is about that of sampling the tangent planes of a life. */
    private static final double LEAST_ERROR = 0.004;

    /** The most by which the strategy {@code verified} clears a target that binds. */
    private static final double MAX_OVERSHOOT = 0.06;

    /** Over a shorter step, the errors of sampling would spoil the secant's slope. */
    private static final double MIN_SECANT_STEP = 0.05;

    /** Both problems measure in beta, so a slope further than this factor from 1 comes from a jump or from noise. */
    private static final double MAX_SLOPE = 5;

    /** The step where the real problem gives only a direction, since all its samples fail or none does. */
    private static final double BLIND_STEP = 1;

    /** The longest step, within which the secant can still be trusted. */
    private static final double MAX_STEP = 3;

    private final double required;
    private double shifted;
    private double slope = 1;
    private double lastEquivalent = Double.NaN;
    private double lastReal = Double.NaN;
    private boolean tight;

    ShiftedTarget(double required) {
        this.required = required;
        shifted = required;
    }

    /** Whether an analysis tells on which side of a target the design lies. */
    static boolean givesDirection(Result real) {
        return real.pf().isPresent()
                || real.warnings().stream()
                        .anyMatch(warning ->
                                Set.of("no-failure-region", "no-failure-seen").contains(warning.code()));
    }

    double required() {
        return required;
    }

    double shifted() {
        return shifted;
    }

    /** Whether the last real figure had no more to spare than its error needs. */
    boolean isTight() {
        return tight;
    }

    /** Moves the target, given both problems' figures at one design. */
    void update(Optimum.Constraint equivalent, Result real, boolean met) {
        double reached = equivalent.beta().orElse(shifted);
        OptionalDouble beta = real.beta();
        double step = real.pf().orElse(0) > 0.5 ? BLIND_STEP : -BLIND_STEP;
        tight = false;
        if (beta.isPresent()) {
            if (Math.abs(reached - lastEquivalent) > MIN_SECANT_STEP) {
                double secant = (beta.getAsDouble() - lastReal) / (reached - lastEquivalent);
                slope = secant > 0 ? Math.max(1 / MAX_SLOPE, Math.min(MAX_SLOPE, secant)) : 1;
            }
            lastEquivalent = reached;
            lastReal = beta.getAsDouble();
            double error = standardError(real);
            double missing = required + AIM_ERRORS * error - lastReal;
            tight = -missing < SLACK_ERRORS * error;
            step = Math.max(-MAX_STEP, Math.min(MAX_STEP, (met ? missing : Math.max(error, missing)) / slope));
        }
        // A design that meets the real target may only lower the shifted one, which its optimizer may have cleared.
        double overshoot = Math.max(0, Math.min(MAX_OVERSHOOT, reached - shifted));
        double next = met ? Math.min(shifted, reached - overshoot + step) : reached + step;
        shifted = Math.max(-StandardNormal.MAX_ABS_U, Math.min(StandardNormal.MAX_ABS_U, next));
    }

    private static double standardError(Result real) {
        double error = real.cov().orElse(0)
                * real.pf().orElseThrow()
                / StandardNormal.density(real.beta().orElseThrow());
        return error > LEAST_ERROR ? error : LEAST_ERROR;
    }
}

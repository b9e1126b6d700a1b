package io.betapoint.coordinator.registry;

import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.List;

/**
 * Refuses an answer that contradicts itself or the limit state. The margins are wide, since this catches a faulty
 * service and does not test accuracy. Call it within {@link ServiceHandle#call}, so that the error names the service.
 */
public final class PlausibilityCheck {
    /**
     * In standard deviations, or relative to a beta above 1. It is far more than any solver's tolerance, and less than
     * a wrong sign or scale would cause.
     */
    private static final double BETA_MARGIN = 0.1;

    /**
     * The multiple of the model's rounding error that is allowed in addition, since the solver's last step was based on
     * rounded values too.
     */
    private static final double ROUNDING_MARGIN = 3;

    private PlausibilityCheck() {}

    /**
     * Checks that each design point lies on the limit state. It costs no call, since the solver has evaluated those
     * points and the values are cached.
     */
    public static Search of(Search search, LimitState g) {
        requireDimension(search.designPoints(), g);
        for (Tangent point : search.designPoints()) {
            double[] u = point.u();
            double value = g.value(u);
            double slope = Vectors.norm(point.gradient());
            double margin =
                    BETA_MARGIN * Math.max(1, Math.abs(point.beta())) + ROUNDING_MARGIN * g.precision(u) / slope;
            if (!(Math.abs(value) / slope <= margin)) {
                throw new IllegalStateException("its design point is not on the limit state: g is " + value + " there");
            }
            double beta = (value - Vectors.dot(point.gradient(), u)) / slope;
            // A solver that searched only some variables may report the point's distance instead of the tangent
            // plane's.
            double distance = Math.copySign(Vectors.norm(u), beta);
            if (point.beta() < Math.min(beta, distance) - margin || point.beta() > Math.max(beta, distance) + margin) {
                throw new IllegalStateException(
                        "it gave a beta of " + point.beta() + " for a tangent plane at " + beta);
            }
        }
        return search;
    }

    public static Estimate of(Estimate estimate, LimitState g) {
        requireDimension(estimate.designPoints(), g);
        double pf = estimate.pf();
        double margin = BETA_MARGIN * Math.max(1, Math.min(Math.abs(estimate.beta()), Double.MAX_VALUE));
        if (pf < StandardNormal.cdf(-estimate.beta() - margin) - Double.MIN_NORMAL
                || pf > StandardNormal.cdf(-estimate.beta() + margin) + Double.MIN_NORMAL) {
            throw new IllegalStateException("its pf of " + pf + " does not go with its beta of " + estimate.beta());
        }
        if (estimate.kept().stream()
                .flatMap(kept -> kept.variables().stream())
                .anyMatch(variable -> variable < 0 || variable >= g.dimension())) {
            throw new IllegalStateException("it kept a variable that the problem does not have");
        }
        return estimate;
    }

    private static void requireDimension(List<Tangent> points, LimitState g) {
        if (points.stream().anyMatch(point -> point.u().length != g.dimension())) {
            throw new IllegalStateException("it returned a design point that is not of dimension " + g.dimension());
        }
    }
}

package io.betapoint.coordinator.registry;

import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.List;

/**
 * Refuses an answer that contradicts itself or the limit state. Called within {@link ServiceHandle#call}, it names the service.
 * The margins are wide: this is no test of accuracy.
 */
public final class PlausibilityCheck {
    /** In standard deviations, or as a share of a larger beta. */
    private static final double MARGIN = 0.1;

    private PlausibilityCheck() {}

    /** Costs nothing where the solver has evaluated its own points, as it must to know that they converged. */
    public static Search of(Search search, LimitState g) {
        requireDimension(search.designPoints(), g);
        for (Tangent point : search.designPoints()) {
            double[] u = point.u();
            double value = g.value(u);
            double slope = Vectors.norm(point.gradient());
            double margin = MARGIN * Math.max(1, Math.abs(point.beta())) + 3 * g.precision(u) / slope;
            if (!(Math.abs(value) / slope <= margin)) {
                throw new IllegalStateException("its design point is not on the limit state: g is " + value + " there");
            }
            double beta = (value - Vectors.dot(point.gradient(), u)) / slope;
            // A solver that searched fewer variables may give the point's own distance.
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
        double margin = MARGIN * Math.max(1, Math.min(Math.abs(estimate.beta()), Double.MAX_VALUE));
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

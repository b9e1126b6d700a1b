package io.betapoint.coordinator.analysis;

import io.betapoint.algorithms.limitstate.FailedPoints;
import io.betapoint.api.Analysis;
import io.betapoint.api.Status;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.Vectors;
import java.util.List;

/**
 * Under {@code --on-error fail}, warns if calls fail where an approximation at design points takes the structure to be
 * safe. A search follows the values of g, and these give no sign of where a solver stops converging.
 */
final class FailedCallCheck {

    private FailedCallCheck() {}

    /**
     * Checks an estimate in two calls for each variable, unless that would more than triple the calls so far, as it
     * would after a sketch.
     */
    static Estimate apply(Estimate estimate, LimitState g, Analysis analysis, long calls) {
        List<Tangent> points = estimate.designPoints();
        if (!analysis.errorsAreFailures()
                || estimate.status() != Status.APPROXIMATE
                || points.isEmpty()
                || points.stream().anyMatch(point -> point.u().length != g.dimension())
                || g.dimension() > calls
                || estimate.warnings().stream()
                        .anyMatch(warning -> warning.code().equals(FailedPoints.CODE))) {
            return estimate;
        }
        Estimate.Builder checked = estimate.toBuilder();
        new FailedPoints(g, analysis)
                .doubt(estimate.beta(), points, u -> margin(points, u))
                .ifPresent(checked::warning);
        return checked.build();
    }

    /** How far a point is on the safe side of all the tangent planes. */
    private static double margin(List<Tangent> points, double[] u) {
        return points.stream()
                .mapToDouble(point -> point.beta() + Vectors.dot(Vectors.unit(point.gradient()), u))
                .min()
                .orElseThrow();
    }
}

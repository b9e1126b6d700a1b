package io.betapoint.algorithms.expansion;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.PrincipalAxes;
import io.betapoint.numerics.Saddlepoint;
import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.Optional;

/**
 * Hu and Du's method: the saddlepoint approximation on g's full quadratic expansion at the design point.
 *
 * <p>A quadratic that bends along the gradient crosses zero a second time, where the real g need not. For 10 - S with
 * a wide lognormal S, that false region holds far more probability than the true one. So the figure is compared with
 * that of the surface's curvatures alone, and where they differ the quadratic must prove itself away from the surface.
 */
public final class SecondOrderSaddlepoint {
    private static final double LEAST_MARGIN = 1.01;
    private static final double MOST_MARGIN = 1.1;
    private static final double PROBE = 2;

    /** How far, in standard deviations, the quadratic may miss g and still stand for all of g. */
    private static final double MISFIT = 0.02;

    private SecondOrderSaddlepoint() {}

    /** Puts the figure at a design point into an estimate, or the reason that there is none. */
    public static void saddlepoint(LimitState g, Tangent point, Estimate.Builder estimate) {
        estimate.alternative("form", FailureProbability.ofBeta(point.beta()).pf());
        double[] u = point.u();
        double[] gradient = point.gradient();
        double[][] hessian = g.hessian(u);

        double[] bent = Vectors.times(hessian, u);
        double constant = g.value(u) - Vectors.dot(gradient, u) + Vectors.dot(u, bent) / 2;
        PrincipalAxes axes = PrincipalAxes.of(Vectors.plus(gradient, -1, bent), hessian);
        Optional<FailureProbability> figure = Saddlepoint.of(constant, axes.linear(), axes.quadratic());

        double[] curvatures = Curvatures.of(hessian, gradient);
        Curvatures.notNearest(point.beta(), curvatures).ifPresent(estimate::warning);
        Optional<FailureProbability> surface = Curvatures.paraboloid(point.beta(), curvatures);
        boolean agree = figure.isPresent() && surface.isPresent() && agree(figure.get(), surface.get(), point.beta());
        try {
            agree = agree || isQuadratic(g, point, hessian);
        } catch (NotANumberException e) {
            estimate.warning(new Warning(
                    "not-a-number", "a test of the quadratic met a point without a value: " + e.getMessage()));
        }
        if (!agree) {
            estimate.note("g is far from quadratic along its gradient, so only the curvatures of the surface are used"
                    + figure.map(full -> " (the full quadratic would give " + full + ")")
                            .orElse(""));
            figure = surface;
        }
        figure.ifPresentOrElse(
                found -> estimate.probability(found.pf(), found.beta()),
                () -> estimate.inconclusive(new Warning(
                        "no-saddlepoint", "the quadratic expansion gives no probability; use a sampling method")));
    }

    /** Whether g is the quadratic at one design point as far as another, whose region its figure then holds. */
    public static boolean covers(LimitState g, Tangent point, Tangent other) {
        double[][] hessian = g.hessian(point.u());
        double[] step = Vectors.plus(other.u(), -1, point.u());
        double[] predicted = Vectors.plus(point.gradient(), 1, Vectors.times(hessian, step));
        return Vectors.norm(Vectors.plus(predicted, -1, other.gradient())) <= MISFIT * Vectors.norm(other.gradient())
                && isQuadratic(g, point, hessian);
    }

    /** On a flat surface FORM is exact, so the margin shrinks with the effect of the curvatures. */
    private static boolean agree(FailureProbability quadratic, FailureProbability surface, double beta) {
        double margin = Math.max(LEAST_MARGIN, Math.min(MOST_MARGIN, surface.ratioTo(FailureProbability.ofBeta(beta))));
        return quadratic.ratioTo(surface) <= margin;
    }

    /** Compares g with its expansion at the origin, which is known, and for one call well off the surface. */
    private static boolean isQuadratic(LimitState g, Tangent point, double[][] hessian) {
        double[] u = point.u();
        double[] gradient = point.gradient();
        double[] inward = Vectors.times(point.beta() < 0 ? -PROBE : PROBE, Vectors.unit(gradient));
        for (double[] step : List.of(Vectors.times(-1, u), inward)) {
            double predicted =
                    g.value(u) + Vectors.dot(gradient, step) + Vectors.dot(step, Vectors.times(hessian, step)) / 2;
            if (!(Math.abs(predicted - g.value(Vectors.plus(u, 1, step))) <= MISFIT * Vectors.norm(gradient))) {
                return false;
            }
        }
        return true;
    }
}

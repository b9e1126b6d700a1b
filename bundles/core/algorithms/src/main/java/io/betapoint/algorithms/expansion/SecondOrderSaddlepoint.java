package io.betapoint.algorithms.expansion;

import io.betapoint.algorithms.limitstate.FailedPoints;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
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
 * The method of Hu and Du (2018): the {@link Saddlepoint} approximation of the expansion at the design point u*,
 *
 * <pre>Q(u) = g(u*) + grad g . (u - u*) + (u - u*)' H (u - u*) / 2.</pre>
 *
 * <p>A quadratic that bends along the gradient crosses zero a second time, where the real g need not. For 10 - S with a
 * wide lognormal S, that false region holds far more probability than the true one. So the result is compared with that
 * of the surface's curvatures alone. If they differ, Q is used only if it also matches g away from the surface.
 */
public final class SecondOrderSaddlepoint {
    /** The two results always count as agreeing within 1%, which is about the accuracy of the approximation itself. */
    private static final double MIN_AGREEMENT_FACTOR = 1.01;
    /** They never count as agreeing beyond 10%, however large the effect of the curvatures is. */
    private static final double MAX_AGREEMENT_FACTOR = 1.1;
    /** The quadratic is tested this many standard deviations from the surface, where a cubic term shows clearly. */
    private static final double PROBE_DISTANCE = 2;

    /** The quadratic may miss g by this many standard deviations, which would move pf by about 7% at a beta of 3. */
    private static final double MAX_MISFIT = 0.02;

    private SecondOrderSaddlepoint() {}

    /** Adds the probability at a design point to an estimate, or the reason that there is none. */
    public static void expand(LimitState g, Tangent point, Estimate.Builder estimate) {
        estimate.alternative("form", FailureProbability.ofBeta(point.beta()).pf());
        double[] u = point.u();
        double[] gradient = point.gradient();
        double[][] hessian = g.hessian(u);

        double[] hessianTimesU = Vectors.times(hessian, u);
        double constant = g.value(u) - Vectors.dot(gradient, u) + Vectors.dot(u, hessianTimesU) / 2;
        PrincipalAxes axes = PrincipalAxes.of(Vectors.plus(gradient, -1, hessianTimesU), hessian);
        Optional<FailureProbability> figure = Saddlepoint.of(constant, axes.linear(), axes.quadratic());

        double[] curvatures = Curvatures.of(hessian, gradient);
        Curvatures.notNearest(point.beta(), curvatures).ifPresent(estimate::warning);
        Optional<FailureProbability> surface = Curvatures.paraboloid(point.beta(), curvatures);
        boolean agree = figure.isPresent() && surface.isPresent() && agree(figure.get(), surface.get(), point.beta());
        try {
            if (!agree && fits(g, point, hessian, Vectors.times(-1, u))) {
                agree = fits(g, point, hessian, inward(point));
                double[] probe = Vectors.plus(u, 1, inward(point));
                if (point.beta() > 0 && g.value(probe) == Double.NEGATIVE_INFINITY) {
                    estimate.warning(FailedPoints.takenAsSafe(probe));
                }
            }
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

    /**
     * Whether the quadratic at one design point still matches g at another, so that its probability counts both
     * regions.
     */
    public static boolean covers(LimitState g, Tangent point, Tangent other) {
        double[][] hessian = g.hessian(point.u());
        double[] step = Vectors.plus(other.u(), -1, point.u());
        double[] predicted = Vectors.plus(point.gradient(), 1, Vectors.times(hessian, step));
        return Vectors.norm(Vectors.plus(predicted, -1, other.gradient()))
                        <= MAX_MISFIT * Vectors.norm(other.gradient())
                && isQuadratic(g, point, hessian);
    }

    /** Compares the two results. FORM is exact on a flat surface, so the margin shrinks with the curvatures' effect. */
    private static boolean agree(FailureProbability quadratic, FailureProbability surface, double beta) {
        double margin = Math.max(
                MIN_AGREEMENT_FACTOR, Math.min(MAX_AGREEMENT_FACTOR, surface.ratioTo(FailureProbability.ofBeta(beta))));
        return quadratic.ratioTo(surface) <= margin;
    }

    /** Compares g with its expansion at the origin, whose value is known, and at one new point off the surface. */
    private static boolean isQuadratic(LimitState g, Tangent point, double[][] hessian) {
        return fits(g, point, hessian, Vectors.times(-1, point.u())) && fits(g, point, hessian, inward(point));
    }

    private static boolean fits(LimitState g, Tangent point, double[][] hessian, double[] step) {
        double[] u = point.u();
        double[] gradient = point.gradient();
        double predicted =
                g.value(u) + Vectors.dot(gradient, step) + Vectors.dot(step, Vectors.times(hessian, step)) / 2;
        return Math.abs(predicted - g.value(Vectors.plus(u, 1, step))) <= MAX_MISFIT * Vectors.norm(gradient);
    }

    /** The step from a design point to where its quadratic is tested. */
    private static double[] inward(Tangent point) {
        return Vectors.times(point.beta() < 0 ? -PROBE_DISTANCE : PROBE_DISTANCE, Vectors.unit(point.gradient()));
    }

    /** What {@link #expand} may ask of g, for {@link Context#prefetch}. */
    public static List<Runnable> requests(LimitState g, Tangent point) {
        return List.of(
                () -> g.hessian(point.u()),
                () -> g.value(Vectors.plus(point.u(), 1, inward(point))),
                () -> g.value(new double[g.dimension()]));
    }
}

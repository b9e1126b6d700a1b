package io.betapoint.numerics.search;

import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.Curvatures;
import io.betapoint.numerics.Figure;
import io.betapoint.numerics.Saddlepoint;
import io.betapoint.numerics.Spectrum;
import io.betapoint.numerics.Vectors;
import java.util.Optional;

/**
 * Hu and Du's method: the saddlepoint approximation on g's full quadratic expansion at the design point.
 *
 * <p>A quadratic that bends along the gradient crosses zero a second time, where the real g need not. For 10 - S with
 * a wide lognormal S, that false region holds far more probability than the true one. So the figure is compared with
 * that of the surface's curvatures alone, and where they differ the quadratic must prove itself at the origin.
 */
public final class SecondOrder {
    private static final double AGREEMENT = 1.1;

    /** How far, in standard deviations, the quadratic may miss g at the origin and still stand for all of g. */
    private static final double MISFIT = 0.02;

    private SecondOrder() {}

    /** Puts the figure at a design point into an estimate, or the reason that there is none. */
    public static void saddlepoint(LimitState g, Tangent point, Estimate.Builder estimate) {
        estimate.alternative("form", Figure.ofBeta(point.beta()).pf());
        double[] u = point.u();
        double[] gradient = point.gradient();
        double[][] hessian = g.hessian(u);

        double[] bent = Vectors.times(hessian, u);
        double constant = g.value(u) - Vectors.dot(gradient, u) + Vectors.dot(u, bent) / 2;
        Spectrum spectrum = Spectrum.of(hessian);
        Optional<Figure> figure = Saddlepoint.of(
                constant, spectrum.coordinates(Vectors.plus(gradient, -1, bent)), spectrum.eigenvalues());

        double[] curvatures = Curvatures.of(hessian, gradient);
        Curvatures.notNearest(point.beta(), curvatures).ifPresent(estimate::warning);
        Optional<Figure> surface = Curvatures.paraboloid(point.beta(), curvatures);
        boolean agree =
                figure.isPresent() && surface.isPresent() && figure.get().ratioTo(surface.get()) <= AGREEMENT;
        if (!agree && Math.abs(constant - g.value(new double[u.length])) > MISFIT * Vectors.norm(gradient)) {
            estimate.note("g is far from quadratic along its gradient, so only the curvatures of the surface are used"
                    + figure.map(full -> " (the full quadratic would give " + full + ")")
                            .orElse(""));
            figure = surface;
        }
        figure.ifPresentOrElse(
                found -> found.into(estimate),
                () -> estimate.inconclusive(new Warning(
                        "no-saddlepoint", "the quadratic expansion gives no probability; use a sampling method")));
    }
}

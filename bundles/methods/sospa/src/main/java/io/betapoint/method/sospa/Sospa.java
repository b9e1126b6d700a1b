package io.betapoint.method.sospa;

import io.betapoint.api.Service;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.Curvatures;
import io.betapoint.numerics.Figure;
import io.betapoint.numerics.Saddlepoint;
import io.betapoint.numerics.Spectrum;
import io.betapoint.numerics.Vectors;
import io.betapoint.numerics.search.Expansion;
import java.util.Arrays;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/**
 * Hu and Du's method: the saddlepoint approximation on g's full quadratic expansion at the design point.
 *
 * <p>A quadratic that bends along the gradient crosses zero a second time, where the real g need not. For 10 - S with
 * a wide lognormal S, that false region holds far more probability than the true one. So the figure is compared with
 * that of the surface's curvatures alone, and where they differ the quadratic must prove itself at the origin.
 */
@Component(service = Method.class, property = Service.NAME + "=sospa")
public final class Sospa extends Expansion {
    private static final double AGREEMENT = 1.1;

    /** How far, in standard deviations, the quadratic may miss g at the origin and still stand for all of g. */
    private static final double MISFIT = 0.02;

    @Override
    public String summary() {
        return "Second order: the saddlepoint approximation of the quadratic expansion at the design point";
    }

    @Override
    protected void expand(LimitState g, Tangent point, Context context, Estimate.Builder estimate) {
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
        Optional<Figure> surface = paraboloid(point.beta(), curvatures);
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

    private static Optional<Figure> paraboloid(double beta, double[] curvatures) {
        double[] linear = new double[curvatures.length + 1];
        linear[curvatures.length] = -1;
        return Saddlepoint.of(beta, linear, Arrays.copyOf(curvatures, linear.length));
    }
}

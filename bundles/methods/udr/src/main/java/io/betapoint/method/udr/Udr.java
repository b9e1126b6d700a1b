package io.betapoint.method.udr;

import io.betapoint.algorithms.expansion.DesignPointMethod;
import io.betapoint.algorithms.expansion.UnivariateSurrogate;
import io.betapoint.algorithms.limitstate.FailedPoints;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.Status;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.function.UnaryOperator;
import org.osgi.service.component.annotations.Component;

/**
 * The univariate dimension reduction of Wei and Rahman. It samples a {@link UnivariateSurrogate} through the design
 * point, in axes rotated so that the last is the design point's direction, or through the origin.
 */
@Component(service = Method.class, property = Service.NAME + "=udr")
public final class Udr extends DesignPointMethod {
    private static final Option POINT = Option.choice(
                    "point", List.of("mpp", "mean"), "Cut through the design point, or through the origin")
            .byDefault("mpp");

    /** If alpha is this close to the last axis, the reflection's normal would be rounding noise, and none is needed. */
    private static final double MIN_REFLECTION = 1e-8;

    @Override
    public String summary() {
        return "Univariate dimension reduction: samples a sum of one-variable polynomials";
    }

    @Override
    public List<Option> options() {
        return List.of(POINT, UnivariateSurrogate.POINTS);
    }

    @Override
    public Estimate estimate(LimitState g, Context context) {
        if (context.option(POINT).orElseThrow().text("point").equals("mpp")) {
            return super.estimate(g, context);
        }
        FailedPoints failed = new FailedPoints(g, context.analysis());
        UnivariateSurrogate surrogate =
                UnivariateSurrogate.atOrigin(failed, g.dimension(), (int) context.number(UnivariateSurrogate.POINTS));
        // The surrogate's own design point costs no calls, and only tells the sampling where to look.
        double[] centre = context.search(surrogate).designPoints().stream()
                .findFirst()
                .map(Tangent::u)
                .orElse(new double[g.dimension()]);
        Estimate.Builder estimate = Estimate.builder(Status.APPROXIMATE);
        new SurrogateAssessment(surrogate, centre, context).into(estimate, g, failed, UnaryOperator.identity());
        return estimate.build();
    }

    /**
     * The cuts reach far from the design point and may include other regions, so adding results could count them twice.
     */
    @Override
    protected boolean isLocal() {
        return false;
    }

    @Override
    protected void expand(LimitState g, Tangent point, Context context, Estimate.Builder estimate) {
        estimate.alternative("form", FailureProbability.ofBeta(point.beta()).pf());
        double[] u = point.u();
        UnaryOperator<double[]> reflect = householder(Vectors.times(-1, Vectors.unit(point.gradient())));
        double[] centre = reflect.apply(u);
        FailedPoints failed = new FailedPoints(g, context.analysis());
        UnivariateSurrogate surrogate = UnivariateSurrogate.fit(
                failed,
                (int) context.number(UnivariateSurrogate.POINTS),
                centre,
                offset -> Vectors.plus(u, 1, reflect.apply(offset)));
        new SurrogateAssessment(surrogate, centre, context).into(estimate, g, failed, reflect);
    }

    /** The reflection that swaps alpha and the last axis. It is its own inverse, and needs no matrix. */
    private static UnaryOperator<double[]> householder(double[] alpha) {
        double[] difference = alpha.clone();
        difference[alpha.length - 1] -= 1;
        if (Vectors.norm(difference) < MIN_REFLECTION) {
            return double[]::clone;
        }
        double[] normal = Vectors.unit(difference);
        return v -> Vectors.plus(v, -2 * Vectors.dot(normal, v), normal);
    }
}

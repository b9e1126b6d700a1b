package io.betapoint.method.hdmr;

import io.betapoint.algorithms.expansion.DesignPointMethod;
import io.betapoint.algorithms.expansion.SecondOrderSaddlepoint;
import io.betapoint.algorithms.expansion.UnivariateSurrogate;
import io.betapoint.algorithms.limitstate.FailedPoints;
import io.betapoint.api.Limits;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Tangent;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/**
 * HDMR-SOSPA, with which Yin and Du (2022) compare their method: the second-order saddlepoint approximation on a {@link
 * UnivariateSurrogate} through the origin.
 */
@Component(service = Method.class, property = Service.NAME + "=hdmr")
public final class Hdmr extends DesignPointMethod {
    @Override
    public String summary() {
        return "SOSPA on a sum of one-variable polynomials through the origin; blind to interactions";
    }

    @Override
    public List<Option> options() {
        return List.of(UnivariateSurrogate.POINTS);
    }

    @Override
    public Estimate estimate(LimitState g, Context context) {
        Limits.requireHessian(g.dimension());
        FailedPoints failed = new FailedPoints(g, context.analysis());
        UnivariateSurrogate surrogate =
                UnivariateSurrogate.atOrigin(failed, g.dimension(), (int) context.number(UnivariateSurrogate.POINTS));
        context.progress("cuts", 1, 1);
        Estimate own = super.estimate(surrogate, context);
        Estimate.Builder estimate = own.toBuilder()
                .note("the figure and the search are the surrogate's, which has no interactions between variables");
        failed.doubt(own.beta(), own.designPoints(), surrogate::value).ifPresent(estimate::inconclusive);
        return estimate.build();
    }

    @Override
    protected boolean covers(LimitState g, Tangent point, Tangent other) {
        return SecondOrderSaddlepoint.covers(g, point, other);
    }

    @Override
    protected void expand(LimitState g, Tangent point, Context context, Estimate.Builder estimate) {
        SecondOrderSaddlepoint.expand(g, point, estimate);
    }
}

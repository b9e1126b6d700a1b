package io.betapoint.method.sospa;

import io.betapoint.algorithms.expansion.DesignPointMethod;
import io.betapoint.algorithms.expansion.SecondOrderSaddlepoint;
import io.betapoint.api.Service;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Tangent;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** The second-order saddlepoint approximation of Hu and Du (2018). {@link SecondOrderSaddlepoint} has the formula. */
@Component(service = Method.class, property = Service.NAME + "=sospa")
public final class Sospa extends DesignPointMethod {
    @Override
    public String summary() {
        return "Second order: the saddlepoint approximation of the quadratic expansion at the design point";
    }

    @Override
    protected boolean needsHessian() {
        return true;
    }

    @Override
    protected boolean covers(LimitState g, Tangent point, Tangent other) {
        return SecondOrderSaddlepoint.covers(g, point, other);
    }

    @Override
    protected void expand(LimitState g, Tangent point, Context context, Estimate.Builder estimate) {
        SecondOrderSaddlepoint.expand(g, point, estimate);
    }

    @Override
    protected List<Runnable> requests(LimitState g, Tangent point) {
        return SecondOrderSaddlepoint.requests(g, point);
    }
}

package io.betapoint.method.form;

import io.betapoint.algorithms.expansion.DesignPointMethod;
import io.betapoint.api.Service;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.StandardNormal;
import org.osgi.service.component.annotations.Component;

/**
 * The first-order reliability method (Hasofer and Lind 1974): pf = Phi(-beta), the probability beyond the tangent plane
 * at the design point.
 */
@Component(service = Method.class, property = Service.NAME + "=form")
public final class Form extends DesignPointMethod {
    @Override
    public String summary() {
        return "First order: the tangent plane at the design point";
    }

    @Override
    protected void expand(LimitState g, Tangent point, Context context, Estimate.Builder estimate) {
        estimate.probability(StandardNormal.cdf(-point.beta()), point.beta());
    }
}

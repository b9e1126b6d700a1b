package io.betapoint.method.hdmr;

import io.betapoint.api.Limits;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.Univariate;
import io.betapoint.numerics.search.Expansion;
import io.betapoint.numerics.search.SecondOrder;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** The HDMR-SOSPA that Yin and Du compare with: SOSPA on a sum of univariate cuts through the origin. */
@Component(service = Method.class, property = Service.NAME + "=hdmr")
public final class Hdmr extends Expansion {
    @Override
    public String summary() {
        return "SOSPA on a sum of one-variable polynomials through the origin; blind to interactions";
    }

    @Override
    public List<Option> options() {
        return List.of(Univariate.POINTS);
    }

    @Override
    public Estimate estimate(LimitState g, Context context) {
        Limits.requireHessian(g.dimension());
        Univariate surrogate = Univariate.atOrigin(g, (int) context.number(Univariate.POINTS));
        return super.estimate(surrogate, context).toBuilder()
                .note("the figure and the search are the surrogate's, which has no interactions between variables")
                .build();
    }

    @Override
    protected boolean covers(LimitState g, Tangent point, Tangent other) {
        return SecondOrder.covers(g, point, other);
    }

    @Override
    protected void expand(LimitState g, Tangent point, Context context, Estimate.Builder estimate) {
        SecondOrder.saddlepoint(g, point, estimate);
    }
}

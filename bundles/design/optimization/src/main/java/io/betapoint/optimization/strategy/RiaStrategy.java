package io.betapoint.optimization.strategy;

import io.betapoint.api.Service;
import io.betapoint.api.design.Requirement;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Strategy;
import io.betapoint.numerics.Vectors;
import org.osgi.service.component.annotations.Component;

/**
 * The reliability index approach: the constraint is {@code beta(d) >= target}, with a design point search at every
 * design d. Its gradient is Hohenbichler and Rackwitz's, taken at the design point:
 *
 * <pre>
 * d beta / d d = (dg / dd) / |grad_u g|
 * </pre>
 */
@Component(property = Service.NAME + "=ria")
public final class RiaStrategy implements Strategy {
    @Override
    public String summary() {
        return "Reliability index approach: a search for the design point at every design";
    }

    /** Falls back on the performance measure at a design that has no design point, being wholly safe or failed. */
    @Override
    public Response margin(Requirement requirement, double[] start) {
        return Response.of(
                design -> requirement
                        .nearest(design)
                        .map(point -> point.beta() - requirement.target())
                        .orElseGet(() -> PmaStrategy.of(requirement, design).value(design)),
                design -> requirement
                        .nearest(design)
                        .map(point -> requirement
                                .at(point.u())
                                .measured(0, Vectors.norm(point.gradient()))
                                .gradient(design))
                        .orElseGet(() -> PmaStrategy.of(requirement, design).gradient(design)));
    }
}

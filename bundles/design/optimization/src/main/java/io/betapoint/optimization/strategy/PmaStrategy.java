package io.betapoint.optimization.strategy;

import io.betapoint.api.Service;
import io.betapoint.api.design.Requirement;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Strategy;
import org.osgi.service.component.annotations.Component;

/**
 * The performance measure approach of Tu, Choi and Park (1999). At every design d, inverse FORM gives the constraint
 *
 * <pre>
 * min { g(u, d) : |u| = target } &gt;= 0
 * </pre>
 */
@Component(property = Service.NAME + "=pma")
public final class PmaStrategy implements Strategy {
    @Override
    public String summary() {
        return "Performance measure approach: an inverse search at every design";
    }

    @Override
    public Response margin(Requirement requirement, double[] start) {
        return of(requirement, start);
    }

    static Response of(Requirement requirement, double[] start) {
        return Response.of(
                        design -> requirement.worst(design).level(),
                        design -> requirement.at(requirement.worst(design).u()).gradient(design))
                .measured(0, requirement.worst(start).slope());
    }
}

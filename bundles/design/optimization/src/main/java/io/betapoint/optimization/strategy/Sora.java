package io.betapoint.optimization.strategy;

import io.betapoint.api.Service;
import io.betapoint.api.design.Requirement;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Strategy;
import org.osgi.service.component.annotations.Component;

/**
 * Du and Chen's sequential optimization and reliability assessment (2004). They hold a shift of the physical variables
 * through a cycle. This holds the point in standard space, which is the same for a normal variable of fixed scatter,
 * and also follows a scatter or a shape that changes with the design.
 */
@Component(property = {Service.NAME + "=sora", Service.DEFAULT + "=true"})
public final class Sora implements Strategy {
    @Override
    public String summary() {
        return "Sequential optimization and reliability assessment: one inverse search for each cycle";
    }

    @Override
    public Response margin(Requirement requirement, double[] start) {
        Requirement.Worst worst = requirement.worst(start);
        return requirement.at(worst.u()).measured(0, worst.slope());
    }
}

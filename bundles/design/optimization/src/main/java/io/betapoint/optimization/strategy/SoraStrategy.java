package io.betapoint.optimization.strategy;

import io.betapoint.api.Service;
import io.betapoint.api.design.Requirement;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Strategy;
import org.osgi.service.component.annotations.Component;

/**
 * Sequential optimization and reliability assessment (Du and Chen 2004). One inverse FORM search at the start of a
 * cycle gives the point u*, and the constraint for the whole cycle is {@code g(u*, d) >= 0}.
 *
 * <p>The paper fixes a shift of the physical variables instead of u*. The two agree for normal variables of fixed
 * standard deviation, and fixing u* also follows distributions whose spread or shape depends on the design.
 *
 * <p>It is the default only where a method is named, and so ranks below {@code verified}.
 */
@Component(property = {Service.NAME + "=sora", Service.DEFAULT + "=true", "service.ranking:Integer=-1"})
public final class SoraStrategy implements Strategy {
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

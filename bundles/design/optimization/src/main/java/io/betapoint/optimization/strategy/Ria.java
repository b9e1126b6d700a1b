package io.betapoint.optimization.strategy;

import io.betapoint.api.Service;
import io.betapoint.api.design.Requirement;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Strategy;
import io.betapoint.numerics.Vectors;
import org.osgi.service.component.annotations.Component;

/** The reliability index approach. By Hohenbichler and Rackwitz, beta changes as g does at the design point. */
@Component(property = Service.NAME + "=ria")
public final class Ria implements Strategy {
    @Override
    public String summary() {
        return "Reliability index approach: a search for the design point at every design";
    }

    /** A design may have no failure within reach, or nothing else. The inverse search has an answer there too. */
    @Override
    public Response margin(Requirement requirement, double[] start) {
        return Response.of(
                design -> requirement
                        .nearest(design)
                        .map(point -> point.beta() - requirement.target())
                        .orElseGet(() -> Pma.of(requirement, design).value(design)),
                design -> requirement
                        .nearest(design)
                        .map(point -> requirement
                                .at(point.u())
                                .measured(0, Vectors.norm(point.gradient()))
                                .gradient(design))
                        .orElseGet(() -> Pma.of(requirement, design).gradient(design)));
    }
}

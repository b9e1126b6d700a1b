package org.example.services;

import io.betapoint.api.design.Requirement;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Strategy;

/** A strategy: during a cycle, g must be safe at the point that was worst for the cycle's first design. */
public final class FixedPointStrategy implements Strategy {
    @Override
    public String summary() {
        return "Holds the worst point of standard space fixed in each cycle";
    }

    @Override
    public Response margin(Requirement requirement, double[] start) {
        Requirement.Worst worst = requirement.worst(start);
        // Dividing by the slope puts the margin in units of beta.
        return requirement.at(worst.u()).measured(0, worst.slope());
    }
}

package io.betapoint.api.design;

import io.betapoint.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** A service that turns the requirement on a limit state's beta into a constraint for an {@link Optimizer}. */
@ConsumerType
public interface Strategy extends Service {
    /**
     * The constraint for one cycle: roughly by how much beta is above the target. At the design where the cycle starts,
     * its sign and the direction of its gradient must be those of first-order reliability.
     */
    Response margin(Requirement requirement, double[] start);
}

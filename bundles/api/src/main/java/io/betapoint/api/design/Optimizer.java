package io.betapoint.api.design;

import io.betapoint.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** A service that solves a smooth, deterministic problem with bounds and inequalities. */
@ConsumerType
public interface Optimizer extends Service {
    /** The answer is the last design that it gave to {@link Subproblem#accept}, or else the start. */
    Ending minimize(Subproblem problem);

    /** How a minimization ended. */
    enum Ending {
        /** The design is feasible, and meets the first-order conditions of a minimum. */
        CONVERGED,
        /** The design is not feasible, and none nearby violates the constraints less. */
        INFEASIBLE,
        /** Neither could be shown. */
        STALLED
    }
}

package io.betapoint.api.design;

import io.betapoint.api.ModelFailedException;
import io.betapoint.api.method.StoppedException;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A {@link Strategy} that conducts the whole optimization, and does not only give a constraint for each cycle. Only
 * such a strategy is given a problem with a target for the system, with discrete design variables, or with {@code pf}
 * in its objective.
 */
@ConsumerType
public interface CompleteStrategy extends Strategy {
    /**
     * Optimizes. The answer is the last design given to {@link DesignTask#report}, with the assessments made since. A
     * {@link StoppedException} or a {@link ModelFailedException} that passes through makes that answer inconclusive.
     */
    void optimize(DesignTask task);

    /** Serves only where this service replaces an ordinary strategy during a run. It is that of {@code sora}. */
    @Override
    default Response margin(Requirement requirement, double[] start) {
        Requirement.Worst worst = requirement.worst(start);
        return requirement.at(worst.u()).measured(0, worst.slope());
    }
}

package io.betapoint.api.design;

import io.betapoint.api.Analysis;
import io.betapoint.api.AskTell;
import io.betapoint.api.Monitor;
import io.betapoint.api.Names;
import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import org.osgi.annotation.versioning.ProviderType;

/** The entry point for design, a service. Safe for concurrent use. It throws as {@link Reliability#analyze} does. */
@ProviderType
public interface Optimization {
    default Optimum optimize(Problem problem, Analysis analysis) {
        return optimize(problem, analysis, Plan.defaults(), Monitor.NONE);
    }

    /**
     * Finds the design of least objective that meets the targets.
     *
     * @param analysis by whose method the targets are to be met; without one, and without a strategy, by sampling on
     *     the real model
     */
    Optimum optimize(Problem problem, Analysis analysis, Plan plan, Monitor monitor);

    /** Starts {@link #optimize} on a model with these outputs, which the caller runs itself. */
    default AskTell<Optimum> askTell(Problem problem, Names outputs, Analysis analysis, Plan plan) {
        return AskTell.start(
                problem, outputs, Monitor.NONE, (modelled, monitor) -> optimize(modelled, analysis, plan, monitor));
    }

    /** Inverse FORM: for each limit state, the level that it falls below with probability Phi(-beta). */
    Levels inverse(Problem problem, Analysis analysis, double beta, Monitor monitor);
}

package io.betapoint.coordinator.registry;

import java.util.Locale;

/** The kinds of service, each with names of its own. */
public enum ServiceKind {
    METHOD,
    REDUCTION,
    SOLVER,
    DISTRIBUTION,
    MODEL,
    LANGUAGE,
    EXECUTOR,
    STRATEGY,
    OPTIMIZER;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

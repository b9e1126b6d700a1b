package io.betapoint.coordinator.registry;

import java.util.Locale;

/** The kinds of service. A name is unique only within its kind. */
public enum ServiceKind {
    METHOD,
    REDUCTION,
    SOLVER,
    DISTRIBUTION,
    COPULA,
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

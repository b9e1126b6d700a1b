package io.betapoint.api;

import java.util.Locale;

/** How far a result can be trusted. */
public enum Status {
    /**
     * Sampled on the real model, with an interval, after a search for other failure regions whose every finding is
     * accounted for.
     */
    VERIFIED,
    /** An expansion, reduction or surrogate that nothing checked. */
    APPROXIMATE,
    /** Not converged, cancelled, out of budget, or contradicted by evidence. The warnings say which. */
    INCONCLUSIVE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

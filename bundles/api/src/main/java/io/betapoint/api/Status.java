package io.betapoint.api;

import java.util.Locale;

/** How far a result can be trusted. */
public enum Status {
    /** An unbiased sampling estimate on the real model, with its interval. */
    VERIFIED,
    /** An expansion, reduction or surrogate that nothing checked. */
    APPROXIMATE,
    /** Not converged, cancelled, or out of budget. The warnings say which. */
    INCONCLUSIVE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

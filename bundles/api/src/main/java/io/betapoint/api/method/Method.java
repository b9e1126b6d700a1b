package io.betapoint.api.method;

import io.betapoint.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** A service that estimates the probability that g(u) is at or below zero. */
@ConsumerType
public interface Method extends Service {
    Estimate estimate(LimitState g, Context context);

    /** Whether it calls {@link Context#search}, which makes the solver's options valid in its analyses. */
    default boolean usesSolver() {
        return false;
    }

    /**
     * Whether this method finds the probability of failing over a life by itself, from {@link TimeVariant}. Any other
     * method is given the limit state at single instants, and need not know of time.
     */
    default boolean handlesTime() {
        return false;
    }
}

package io.betapoint.coordinator.lifetime;

import io.betapoint.api.method.Estimate;
import java.util.Optional;

/**
 * What the analysis of a life has found.
 *
 * @param curve empty if there is no figure
 * @param survival the probability of the survival that was observed, given the other observations, or else 1
 */
public record LifeOutcome(Estimate estimate, Optional<FailureCurve> curve, double survival) {
    public static LifeOutcome of(Estimate estimate) {
        return new LifeOutcome(estimate, Optional.empty(), 1);
    }
}

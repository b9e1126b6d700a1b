package io.betapoint.api.method;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The ability of a {@link LimitState} in a sweep that changes only the formulas over a model's outputs. A method may
 * estimate the whole sweep in its first analysis, and return the stored estimates in the later ones.
 */
@ProviderType
public interface Thresholds {
    /** The limit state at each value of the sweep, starting with this analysis's. */
    List<Composition> remaining();

    /** Keeps an estimate for each of {@link #remaining}. */
    void answer(List<Estimate> estimates);

    /** The estimate that an earlier analysis has left for this one. */
    Optional<Estimate> answered();
}

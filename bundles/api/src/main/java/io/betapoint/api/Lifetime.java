package io.betapoint.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/** How the probability of failure grows over the life of a problem with {@linkplain Problem#time time}. */
@ProviderType
public interface Lifetime {
    /** The probability of having failed by each of the problem's steps, from time 0 to the end of the life. */
    List<Step> curve();

    /** The time that the structure was observed to have survived, from which on pf counts. */
    OptionalDouble survivedUntil();

    /** The reliability index that the {@link #serviceLife} refers to, if the problem has a target for the whole. */
    OptionalDouble targetBeta();

    /** The time at which beta falls to the target. Empty without a target, or if beta stays above it to the end. */
    OptionalDouble serviceLife();

    /** The times of the observations that have one, by their names. */
    Map<String, Double> observationTimes();

    /**
     * A point of the curve.
     *
     * @param beta infinite where pf is 0 or 1
     * @param interval the 95% confidence interval of a sampled pf
     * @param hazard the probability of failing in the step that ends here, given survival until that step
     */
    record Step(double t, double pf, double beta, Optional<Interval> interval, double hazard) {}
}

package io.betapoint.method.montecarlo;

import io.betapoint.algorithms.sampling.SampledProbability;
import io.betapoint.api.Status;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.numerics.BinomialProportion;
import io.betapoint.numerics.FailureProbability;
import java.util.Optional;

/** A way to draw samples and count their failures. */
interface MonteCarloSampler {
    /** Takes more samples. Progress is shown against the total that is expected in the end. */
    void sample(long more, long expectedTotal);

    BinomialProportion count();

    /** The estimate from the spread among replicates of a design, whose error is below the binomial one. */
    default Optional<SampledProbability> replicateEstimate() {
        return Optional.empty();
    }

    default double cov() {
        return replicateEstimate().map(SampledProbability::cov).orElseGet(() -> count().cov());
    }

    /** The estimate so far. At least one sample must have been taken. */
    default Estimate.Builder estimate() {
        FailureProbability figure = FailureProbability.ofPf(count().pf());
        return Estimate.builder(Status.VERIFIED)
                .probability(figure.pf(), figure.beta())
                .sampled(replicateEstimate().map(SampledProbability::interval).orElseGet(count()::interval), cov());
    }

    /** Passes the estimate so far to the context, for a plot of convergence. */
    default void reportInterim(Context context) {
        context.interim("samples", count().samples(), () -> estimate().build());
    }
}

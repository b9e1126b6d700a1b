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

    /** The interval and cov of the samples, where the binomial ones would be too wide. */
    default Optional<SampledProbability> spread() {
        return Optional.empty();
    }

    default double cov() {
        return spread().map(SampledProbability::cov).orElseGet(() -> count().cov());
    }

    /** The figure so far, which takes at least one sample. */
    default Estimate.Builder estimate() {
        FailureProbability figure = FailureProbability.ofPf(count().pf());
        return Estimate.builder(Status.VERIFIED)
                .probability(figure.pf(), figure.beta())
                .sampled(spread().map(SampledProbability::interval).orElseGet(count()::interval), cov());
    }

    /** Offers it for a plot of convergence. */
    default void show(Context context) {
        context.interim("samples", count().samples(), () -> estimate().build());
    }
}

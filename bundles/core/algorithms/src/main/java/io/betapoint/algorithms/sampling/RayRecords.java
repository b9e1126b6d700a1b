package io.betapoint.algorithms.sampling;

import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.RandomStream;
import java.util.List;
import java.util.Optional;

/** Traces the rays of a sampler, and keeps what they show besides their scores: failure samples and failed calls. */
public final class RayRecords {

    private final BatchEvaluator model;
    private final FailureSamples failureSamples;
    private final UndefinedSamples undefined = new UndefinedSamples();
    private final RandomStream random;

    /** Takes one seed from the context. */
    public RayRecords(LimitState g, BatchEvaluator model, Context context) {
        this.model = model;
        this.random = new RandomStream(context.nextSeed());
        this.failureSamples = new FailureSamples(g, context);
    }

    /** As {@link Ray#trace}, given the sampler's scores so far. */
    public void trace(List<Ray> rays, SampleMean scores) {
        Ray.trace(rays, model, failureSamples, scores.count() == 0 ? 0 : scores.mean());
    }

    public double failedCallProbability(Ray ray) {
        return ray.failedCallProbability(failureSamples);
    }

    /** Records a finished ray, given an unbiased estimate of the probability of the failed calls along it. */
    public void add(Ray ray, double weight, double failedCalls) {
        Optional<NotANumberException> cause = model.undefined();
        cause.ifPresent(error -> undefined.add(weight * failedCalls, error));
        if (failureSamples.isWanted()) {
            ray.report(failureSamples, weight, cause.isPresent() ? 0 : failedCalls, random);
        }
    }

    /** As {@link UndefinedSamples#stopIfHopeless}. */
    public void stopIfHopeless(SampleMean scores) {
        undefined.stopIfHopeless(ofRarerSide(scores));
    }

    /**
     * Adds the records to an estimate.
     *
     * @throws NotANumberException if points without a value matter to it
     */
    public Estimate.Builder into(Estimate.Builder estimate, Side side, SampleMean scores) {
        undefined.requireNegligible(ofRarerSide(scores));
        return failureSamples.into(estimate, side, scores.mean());
    }

    /** Rays integrate the side away from the origin or a design point, which need not be the rarer one. */
    private static double ofRarerSide(SampleMean scores) {
        return Math.max(0, Math.min(scores.sum(), (double) scores.count() - scores.sum()));
    }
}

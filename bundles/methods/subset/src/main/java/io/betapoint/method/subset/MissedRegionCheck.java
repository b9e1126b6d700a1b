package io.betapoint.method.subset;

import io.betapoint.algorithms.designpoint.ReducedCoordinates;
import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.algorithms.sampling.GaussianMixture;
import io.betapoint.algorithms.sampling.SampleMean;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.RandomStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Chains follow the values of g, which may lead away from the likeliest region. Wide samples do not. */
final class MissedRegionCheck {
    private static final int SAMPLES = 1000;

    private MissedRegionCheck() {}

    /** Warns if they show far more probability than was found. In many variables they can show nothing. */
    static Optional<Warning> of(LimitState g, double pf, Context context) {
        int n = g.dimension();
        if (n > ReducedCoordinates.MAX_SIZE || pf > 0.01 || context.remainingCalls() < SAMPLES) {
            return Optional.empty();
        }
        double beta = FailureProbability.ofPf(pf).beta();
        GaussianMixture wide = GaussianMixture.reaching(n, beta);
        RandomStream random = new RandomStream(context.nextSeed());
        List<double[]> points =
                Stream.generate(() -> wide.draw(random)).limit(SAMPLES).toList();
        double[][] values = new BatchEvaluator(g).probe(SAMPLES, points::get);
        SampleMean scores = new SampleMean();
        for (int k = 0; k < SAMPLES; k++) {
            scores.add(values[k][0] <= 0 ? Math.exp(wide.logWeight(points.get(k))) : 0);
        }
        if (scores.mean() < 100 * pf && !(scores.mean() - 2.5 * scores.error() > 1.2 * pf)) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "missed-region",
                "wide samples give about " + FailureProbability.ofPf(scores.mean())
                        + ", so the chains have missed a failure region; use auto or cross-entropy"));
    }
}

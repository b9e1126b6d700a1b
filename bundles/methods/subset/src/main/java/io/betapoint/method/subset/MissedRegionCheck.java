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

/**
 * Checks subset simulation against importance samples from a wide normal. The chains follow falling values of g, which
 * can lead away from the likeliest failure region, while the wide samples do not depend on g.
 */
final class MissedRegionCheck {
    /** The check costs as much as one level of the default size. */
    private static final int SAMPLES = 1000;

    /** Above this pf, the first level has itself sampled every region that matters. */
    private static final double MAX_PF = 0.01;

    /**
     * An estimate this many times pf gives a warning even if it rests on one sample. By Markov's inequality, chance
     * does that in under 1% of runs.
     */
    private static final int GROSS_RATIO = 100;

    /** A smaller excess must stand after subtracting this many standard errors, for under 1% of false alarms. */
    private static final double STANDARD_ERRORS = 2.5;

    /** It must then still exceed pf by this factor, which allows for the error of pf itself. */
    private static final double MIN_RATIO = 1.2;

    private MissedRegionCheck() {}

    /**
     * Warns if the wide samples give far more than pf. It is skipped in many variables, where they would show nothing.
     */
    static Optional<Warning> of(LimitState g, double pf, Context context) {
        int n = g.dimension();
        if (n > ReducedCoordinates.MAX_SIZE || pf > MAX_PF || context.remainingCalls() < SAMPLES) {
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
        if (scores.mean() < GROSS_RATIO * pf && !(scores.mean() - STANDARD_ERRORS * scores.error() > MIN_RATIO * pf)) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "missed-region",
                "wide samples give about " + FailureProbability.ofPf(scores.mean())
                        + ", so the chains have missed a failure region; use auto or cross-entropy"));
    }
}

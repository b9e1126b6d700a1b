package io.betapoint.algorithms.surrogate;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.AdaptiveImportanceSampling;
import io.betapoint.algorithms.sampling.GaussianMixture;
import io.betapoint.algorithms.sampling.SampleMean;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Limits;
import io.betapoint.api.Place;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.NormalStream;
import java.util.Locale;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Samples the last surrogate of active learning for pf, and builds the estimate with its warnings. */
final class SurrogateEstimate {
    /** Samples of a surrogate are cheap, so their error is made a tenth of the default tolerance of the surrogate. */
    private static final double TARGET_COV = 0.005;

    /**
     * Above this cov, the sampling error rivals the default tolerance of the surrogate, and the result is inconclusive.
     */
    private static final double MAX_COV = 0.04;
    /** These samples meet the target cov where one sample has a cov of up to about 3. */
    private static final long DEFAULT_MAX_SAMPLES = 400_000;
    /**
     * This bounds the time, since every sample of a Kriging surrogate evaluates the kernel at each point of the design.
     */
    private static final long MAX_SAMPLES = 10_000_000;

    /** A surrogate that has not converged is sampled only roughly, since its own error is the larger. */
    private static final double UNCONVERGED_COV = 0.02;

    /** These samples meet that cov where one sample has a cov of up to about 6. */
    private static final int UNCONVERGED_MAX_SAMPLES = 100_000;

    /** A point without a value matters within this distance beyond beta, where a few percent of pf may still lie. */
    private static final int UNDEFINED_MARGIN = 1;

    private final ExperimentalDesign design;
    private final Context context;
    private final NormalStream random;

    SurrogateEstimate(ExperimentalDesign design, Context context, NormalStream random) {
        this.design = design;
        this.context = context;
        this.random = random;
        if (context.analysis().samples().orElse(0) > MAX_SAMPLES) {
            throw new BadInputException(
                    Place.NONE,
                    "--samples is " + Limits.past(MAX_SAMPLES, "samples of a surrogate")
                            + "; they are importance samples, so far fewer will do");
        }
    }

    Estimate converged(LearningFunction learning, GaussianMixture density) {
        OptionalLong fixed = context.analysis().samples();
        double asked = context.analysis().cov();
        long maxSamples = fixed.orElse(asked < TARGET_COV ? MAX_SAMPLES : DEFAULT_MAX_SAMPLES);
        SampleMean scores = sample(learning, density, fixed.isPresent() ? -1 : Math.min(TARGET_COV, asked), maxSamples);
        Estimate.Builder estimate = figure(learning, scores);
        if (scores.cov() > MAX_COV) {
            estimate.inconclusive(new Warning(
                    "cov-not-met",
                    "sampling the surrogate left a cov above " + percent(MAX_COV) + "; give more --samples"));
        }
        return estimate.build();
    }

    Estimate unconverged(LearningFunction learning, GaussianMixture density, double misclassified, double tolerance) {
        if (!design.hasSeen(learning.side)) {
            boolean failure = learning.side == Side.FAILURE;
            return Estimate.inconclusive(new Warning(
                    failure ? "no-failure-seen" : "no-safe-point-seen",
                    (failure ? "none" : "all") + " of the " + design.size() + " design points failed, so the limit"
                            + " state was not found; check it, or use a sampling method"));
        }
        String state = misclassified <= tolerance
                ? "the surrogate had not yet passed its tests"
                : "the surrogate fits poorly near the limit state: "
                        + (misclassified < 1 ? percent(misclassified) : "all")
                        + " of the probability is in doubt, against a tolerance of "
                        + percent(tolerance);
        return figure(learning, sample(learning, density, UNCONVERGED_COV, UNCONVERGED_MAX_SAMPLES))
                .inconclusive(new Warning(
                        "not-converged",
                        "after " + design.size() + " design points " + state
                                + "; raise the option limit, or use a sampling method"))
                .build();
    }

    /** Uses the candidates of the last round and draws no more samples, so that a cancelled run ends at once. */
    Estimate stopped(@Nullable LearningFunction learning, Warning reason) {
        return learning == null
                ? Estimate.inconclusive(reason)
                : figure(learning, learning.scores).inconclusive(reason).build();
    }

    Estimate interim(LearningFunction learning) {
        return stopped(learning, new Warning("not-converged", "the surrogate is still learning"));
    }

    private SampleMean sample(LearningFunction learning, GaussianMixture density, double cov, long maxSamples) {
        return AdaptiveImportanceSampling.estimate(
                u -> learning.side.margin(learning.surrogate.mean(u)),
                density,
                random,
                cov,
                maxSamples,
                drawn -> context.progress("surrogate samples", drawn, maxSamples));
    }

    /** Gives no interval, since one for the sampling error alone would be mistaken for the surrogate's error. */
    private Estimate.Builder figure(LearningFunction learning, SampleMean scores) {
        Estimate.Builder estimate = Estimate.builder(Status.APPROXIMATE).note(learning.surrogate.description());
        if (!Double.isFinite(scores.cov())) {
            return estimate;
        }
        FailureProbability figure = learning.side.figure(Math.min(1, scores.mean()));
        estimate.probability(figure.pf(), figure.beta())
                .note(String.format(
                        Locale.ROOT,
                        "%,d samples of the surrogate, with a cov of %s",
                        scores.count(),
                        percent(scores.cov())));
        if (design.nearestUndefined() < Math.abs(figure.beta()) + UNDEFINED_MARGIN) {
            estimate.warning(new Warning(
                    "undefined-region",
                    String.format(
                            Locale.ROOT,
                            "the model has no value at a point %.1f from the origin of standard space, near enough"
                                    + " to matter; the surrogate guesses there",
                            design.nearestUndefined())));
        }
        return estimate;
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }
}

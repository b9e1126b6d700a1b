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

/** Turns the last surrogate into an estimate, with every reason to doubt it. */
final class SurrogateEstimate {
    /** Samples of a surrogate are cheap, so their error is made small beside the surrogate's own. */
    private static final double COV = 0.005;

    private static final double ROUGH = 0.04;
    private static final long USUAL_SAMPLES = 400_000;
    private static final long MOST_SAMPLES = 10_000_000;

    private final ExperimentalDesign design;
    private final Context context;
    private final NormalStream random;

    SurrogateEstimate(ExperimentalDesign design, Context context, NormalStream random) {
        this.design = design;
        this.context = context;
        this.random = random;
        if (context.analysis().samples().orElse(0) > MOST_SAMPLES) {
            throw new BadInputException(
                    Place.NONE,
                    "--samples is " + Limits.past(MOST_SAMPLES, "samples of a surrogate")
                            + "; they are importance samples, so far fewer will do");
        }
    }

    Estimate converged(LearningFunction survey, GaussianMixture density) {
        OptionalLong fixed = context.analysis().samples();
        double asked = context.analysis().cov();
        long most = fixed.orElse(asked < COV ? MOST_SAMPLES : USUAL_SAMPLES);
        SampleMean scores = sample(survey, density, fixed.isPresent() ? -1 : Math.min(COV, asked), most);
        Estimate.Builder estimate = figure(survey, scores);
        if (scores.cov() > ROUGH) {
            estimate.inconclusive(new Warning(
                    "cov-not-met",
                    "sampling the surrogate left a cov above " + percent(ROUGH) + "; give more --samples"));
        }
        return estimate.build();
    }

    Estimate unconverged(LearningFunction survey, GaussianMixture density, double doubt, double tolerance) {
        if (!design.hasSeen(survey.side)) {
            boolean failure = survey.side == Side.FAILURE;
            return Estimate.inconclusive(new Warning(
                    failure ? "no-failure-seen" : "no-safe-point-seen",
                    (failure ? "none" : "all") + " of the " + design.size() + " design points failed, so the limit"
                            + " state was not found; check it, or use a sampling method"));
        }
        String state = doubt <= tolerance
                ? "the surrogate had not yet passed its tests"
                : "the surrogate fits poorly near the limit state: "
                        + (doubt < 1 ? percent(doubt) : "all")
                        + " of the probability is in doubt, against a tolerance of "
                        + percent(tolerance);
        return figure(survey, sample(survey, density, 4 * COV, USUAL_SAMPLES / 4))
                .inconclusive(new Warning(
                        "not-converged",
                        "after " + design.size() + " design points " + state
                                + "; raise the option limit, or use a sampling method"))
                .build();
    }

    /** Draws no more samples, since the user may be waiting. */
    Estimate stopped(@Nullable LearningFunction survey, Warning reason) {
        return survey == null
                ? Estimate.inconclusive(reason)
                : figure(survey, survey.scores).inconclusive(reason).build();
    }

    Estimate soFar(LearningFunction survey) {
        return stopped(survey, new Warning("not-converged", "the surrogate is still learning"));
    }

    private SampleMean sample(LearningFunction survey, GaussianMixture density, double cov, long most) {
        return AdaptiveImportanceSampling.estimate(
                u -> survey.side.margin(survey.surrogate.mean(u)),
                density,
                random,
                cov,
                most,
                drawn -> context.progress("surrogate samples", drawn, most));
    }

    /** It has no interval, which would hold the error of sampling and be read as the surrogate's. */
    private Estimate.Builder figure(LearningFunction survey, SampleMean scores) {
        Estimate.Builder estimate = Estimate.builder(Status.APPROXIMATE).note(survey.surrogate.description());
        if (!Double.isFinite(scores.cov())) {
            return estimate;
        }
        FailureProbability figure = survey.side.figure(Math.min(1, scores.mean()));
        estimate.probability(figure.pf(), figure.beta())
                .note(String.format(
                        Locale.ROOT,
                        "%,d samples of the surrogate, with a cov of %s",
                        scores.count(),
                        percent(scores.cov())));
        if (design.nearestUndefined() < Math.abs(figure.beta()) + 1) {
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

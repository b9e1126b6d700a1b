package io.betapoint.algorithms.surrogate;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.AdaptiveImportanceSampling;
import io.betapoint.algorithms.sampling.GaussianMixture;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Limits;
import io.betapoint.api.Option;
import io.betapoint.api.Place;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.StoppedException;
import io.betapoint.numerics.NormalStream;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Estimates pf on a surrogate, and grows its design until the sign of g is known wherever it matters. A surrogate's
 * opinion of its own error is not enough: it must also come through rounds of new model calls unchanged.
 */
public final class ActiveLearning {
    private static final int DIMENSIONS = 20;
    private static final Option TOLERANCE = Option.number(
                    "tolerance", 0.001, 0.1, "Stop when this share of pf, or less, may be on the wrong side")
            .byDefault("0.05");
    private static final Option LIMIT = Option.whole("limit", 10, 1000, "Give up when the design has this many points")
            .byDefault("400");
    private static final Option BATCH = Option.whole(
                    "batch", 1, 100, "Least number of points to add in a round; raise it for a parallel model")
            .byDefault("2");

    /** The options that a method built on this class declares. */
    public static final List<Option> OPTIONS = List.of(TOLERANCE, LIMIT, BATCH);

    private static final int CONFIRMATIONS = 2;
    private static final int BLIND_ROUNDS = 8;

    /** A population that gives pf with a larger cov than this has not found its regions yet. */
    private static final double FOCUSED = 0.15;

    private final Context context;
    private final Function<TrainingData, Surrogate> fit;
    private final int dimension;
    private final NormalStream random;
    private final ExperimentalDesign design;
    private final ResidualSearch leads;
    private final SurrogateEstimate conclusion;
    private GaussianMixture density;
    private @Nullable LearningFunction latest;

    private ActiveLearning(LimitState g, Context context, Function<TrainingData, Surrogate> fit) {
        this.context = context;
        this.fit = fit;
        this.dimension = g.dimension();
        this.random = new NormalStream(context.nextSeed());
        this.design = new ExperimentalDesign(g, random);
        this.leads = new ResidualSearch(design);
        this.conclusion = new SurrogateEstimate(design, context, random);
        this.density = AdaptiveImportanceSampling.initialDensity(dimension);
    }

    /**
     * Runs one analysis.
     *
     * @param fit called once a round, with a design that only grows
     * @throws BadInputException if g has too many variables for a surrogate
     */
    public static Estimate estimate(LimitState g, Context context, Function<TrainingData, Surrogate> fit) {
        if (g.dimension() > DIMENSIONS) {
            throw new BadInputException(
                    Place.NONE,
                    "a surrogate in " + g.dimension() + " variables is " + Limits.past(DIMENSIONS, "variables")
                            + "; use --reduce first-step, with --set keep=" + DIMENSIONS
                            + " or fewer if need be, or a sampling method");
        }
        ActiveLearning learning = new ActiveLearning(g, context, fit);
        try {
            return learning.learn();
        } catch (StoppedException stop) {
            return learning.conclusion.stopped(learning.latest, stop.warning());
        }
    }

    private Estimate learn() {
        double tolerance = context.number(TOLERANCE);
        int limit = (int) context.number(LIMIT);
        design.start();
        int quiet = 0;
        int blind = 0;
        while (true) {
            context.progress("design points", design.size(), limit);
            LearningFunction earlier = latest;
            TrainingData known = design.observations();
            LearningFunction survey = survey(fit.apply(known));
            latest = survey;
            context.interim("model calls", design.size(), () -> conclusion.soFar(survey));
            boolean seen = design.hasSeen(survey.side);
            // The change holds the errors of two surrogates.
            double change = earlier == null ? 0 : survey.changeSince(earlier.surrogate) / 2;
            double doubt = survey.denies(known) ? 1 : Math.max(survey.doubt(), change);
            quiet = doubt <= tolerance ? quiet + 1 : 0;
            blind = seen || survey.scores.mean() > 0 ? 0 : blind + 1;
            if (quiet > CONFIRMATIONS && seen) {
                return conclusion.converged(survey, density);
            }
            if (design.size() >= limit || blind > BLIND_ROUNDS) {
                return conclusion.unconverged(survey, density, doubt, tolerance);
            }
            List<double[]> batch = nextBatch(survey, quiet > 0 || blind > 0, limit);
            design.evaluate(batch.subList(0, Math.min(batch.size(), limit - design.size())));
        }
    }

    private LearningFunction survey(Surrogate surrogate) {
        Side side = LearningFunction.rarerSide(surrogate, dimension, random);
        for (int attempt = 1; ; attempt++) {
            LearningFunction survey = new LearningFunction(
                    surrogate, side, density.sample(AdaptiveImportanceSampling.SAMPLE_SIZE, random));
            density = survey.focus();
            if (survey.scores.cov() <= FOCUSED || attempt == 3) {
                return survey;
            }
        }
    }

    private List<double[]> nextBatch(LearningFunction survey, boolean testing, int limit) {
        // Batches grow with the design, since a fit then costs more and one point changes less.
        List<double[]> batch = survey.mostDoubtful(Math.max((int) context.number(BATCH), design.size() / 14));
        if (testing) {
            batch.addAll(survey.typical(2));
            // A region that the surrogate does not suspect matters if it comes about as near as the known ones.
            double beta = survey.distance();
            batch.addAll(leads.follow(survey, beta + 2, limit));
            design.addProbes(batch, 4 + dimension / 2, Math.sqrt((beta + 1.2) * (beta + 1.2) + dimension - 1));
        }
        return batch;
    }
}

package io.betapoint.algorithms.surrogate;

import io.betapoint.algorithms.designpoint.DesignPointIteration;
import io.betapoint.algorithms.limitstate.FailedPoints;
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
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Estimates pf on a surrogate, and adds points to its experimental design until the sign of g is known wherever it
 * matters. It follows AK-MCS (Echard, Gayton and Lemaire 2011), with importance samples as the candidates. A surrogate
 * can underrate its own error, so it must also stay unchanged through further rounds of model calls.
 */
public final class ActiveLearning {
    /** A design of a few hundred points cannot determine a surrogate in more variables than this. */
    private static final int MAX_DIMENSION = 20;

    private static final Option TOLERANCE = Option.number(
                    "tolerance", 0.001, 0.1, "Stop when this share of pf, or less, may be on the wrong side")
            .byDefault("0.05");
    private static final Option LIMIT = Option.whole("limit", 10, 1000, "Give up when the design has this many points")
            .byDefault("400");
    private static final Option BATCH = Option.whole(
                    "batch", 1, 100, "Least number of points to add in a round, which --batch raises")
            .byDefault("2");

    /** The options that a method built on this class declares. */
    public static final List<Option> OPTIONS = List.of(TOLERANCE, LIMIT, BATCH);

    /** The further rounds that a surrogate must pass. The second tests the points that the first one suggested. */
    private static final int CONFIRMATION_ROUNDS = 2;
    /** The rounds without a sign of the rare side before giving up. They probe some dozens of remote directions. */
    private static final int MAX_EMPTY_ROUNDS = 8;

    /**
     * Candidates that give pf with a larger cov, three times the usual, have missed its regions and are drawn again.
     */
    private static final double MAX_CANDIDATE_COV = 0.15;

    /** The draws of candidates in one round. The density goes on adapting in the next round, so a few are enough. */
    private static final int MAX_CANDIDATE_DRAWS = 3;

    /** A batch adds about 7% to the design, so that the number of fits grows only with the logarithm of its size. */
    private static final int DESIGN_POINTS_PER_BATCH_POINT = 14;

    /**
     * Rounds of {@code --batch} are filled only so far that the limit lasts for this many: most runs need under ten.
     */
    private static final int MIN_ROUNDS = 18;

    /** The default limit under {@code --batch} is half as large again, since points chosen together teach less. */
    private static final int LIMIT_IN_ROUNDS = 600;

    /** The points inside the rare side in each test round: one from each half of its probability. */
    private static final int TYPICAL_POINTS = 2;

    /** A suggested design point more than this beyond beta adds under 0.1% to pf at a beta of 3, and is ignored. */
    private static final int RESIDUAL_SEARCH_MARGIN = 2;

    /** A test round probes this many new directions, and one more for every two variables. */
    private static final int MIN_PROBES = 4;

    /** Probes lie this far beyond beta, so that they fall inside a region that is as near as the known ones. */
    private static final double PROBE_MARGIN = 1.2;

    private final Context context;
    private final Function<TrainingData, Surrogate> fit;
    private final int dimension;
    private final NormalStream random;
    private final ExperimentalDesign design;
    private final ResidualSearch residualSearch;
    private final SurrogateEstimate estimator;
    private GaussianMixture density;
    private @Nullable LearningFunction latest;

    private ActiveLearning(LimitState g, Context context, Function<TrainingData, Surrogate> fit) {
        this.context = context;
        this.fit = fit;
        this.dimension = g.dimension();
        this.random = new NormalStream(context.nextSeed());
        this.design = new ExperimentalDesign(g, random, context);
        this.residualSearch = new ResidualSearch(design);
        this.estimator = new SurrogateEstimate(design, context, random);
        this.density = AdaptiveImportanceSampling.initialDensity(dimension);
    }

    /**
     * Runs one analysis.
     *
     * @param fit called once a round, with a design that only grows
     * @throws BadInputException if g has too many variables for a surrogate
     */
    public static Estimate estimate(LimitState g, Context context, Function<TrainingData, Surrogate> fit) {
        if (g.dimension() > MAX_DIMENSION) {
            throw new BadInputException(
                    Place.NONE,
                    "a surrogate in " + g.dimension() + " variables is " + Limits.past(MAX_DIMENSION, "variables")
                            + "; use --reduce first-step, with --set keep=" + MAX_DIMENSION
                            + " or fewer if need be, or a sampling method");
        }
        ActiveLearning run = new ActiveLearning(g, context, fit);
        try {
            return run.learn();
        } catch (StoppedException stop) {
            return run.estimator.stopped(run.latest, stop.warning());
        }
    }

    private Estimate learn() {
        double tolerance = context.number(TOLERANCE);
        int limit = context.analysis().batch() > context.number(BATCH) && !DesignPointIteration.isSet(LIMIT, context)
                ? LIMIT_IN_ROUNDS
                : (int) context.number(LIMIT);
        design.start();
        int passedRounds = 0;
        int emptyRounds = 0;
        int contradictedRounds = 0;
        while (true) {
            context.progress("design points", design.size(), limit);
            LearningFunction earlier = latest;
            TrainingData known = design.observations();
            LearningFunction learning = classify(fit.apply(known));
            latest = learning;
            context.interim("model calls", design.size(), () -> estimator.interim(learning));
            boolean seen = design.hasSeen(learning.side);
            // Halve the change between rounds, since it holds the errors of both surrogates.
            double change = earlier == null ? 0 : learning.changeSince(earlier.surrogate) / 2;
            double misclassified =
                    learning.ignoresRarePoint(known) ? 1 : Math.max(learning.misclassifiedShare(), change);
            passedRounds = misclassified <= tolerance ? passedRounds + 1 : 0;
            emptyRounds = seen || learning.scores.mean() > 0 ? 0 : emptyRounds + 1;
            Optional<double[]> ignored = learning.ignoredFailedCall(design.failedCalls());
            contradictedRounds = ignored.isPresent() ? contradictedRounds + 1 : 0;
            if (ignored.isPresent() && Math.max(contradictedRounds, passedRounds) > CONFIRMATION_ROUNDS) {
                return estimator.stopped(learning, FailedPoints.takenAsSafe(ignored.get()));
            }
            if (passedRounds > CONFIRMATION_ROUNDS && seen) {
                return estimator.converged(learning, density);
            }
            if (design.size() >= limit || emptyRounds > MAX_EMPTY_ROUNDS) {
                return estimator.unconverged(learning, density, misclassified, tolerance);
            }
            List<double[]> batch = nextBatch(learning, passedRounds > 0 || emptyRounds > 0, limit);
            design.evaluate(batch.subList(0, Math.min(batch.size(), limit - design.size())));
        }
    }

    private LearningFunction classify(Surrogate surrogate) {
        Side side = LearningFunction.rarerSide(surrogate, dimension, random);
        for (int attempt = 1; ; attempt++) {
            LearningFunction learning = new LearningFunction(
                    surrogate, side, density.sample(AdaptiveImportanceSampling.SAMPLE_SIZE, random));
            density = learning.nextDensity();
            if (learning.scores.cov() <= MAX_CANDIDATE_COV || attempt == MAX_CANDIDATE_DRAWS) {
                return learning;
            }
        }
    }

    private List<double[]> nextBatch(LearningFunction learning, boolean testing, int limit) {
        // Batches grow with the design, since each fit costs more and a single point changes less.
        int least = Math.max((int) context.number(BATCH), design.size() / DESIGN_POINTS_PER_BATCH_POINT);
        int probes = MIN_PROBES + dimension / 2;
        int room = (int) Math.min(
                Math.min(context.analysis().batch(), limit / MIN_ROUNDS), context.remainingCalls() / MIN_ROUNDS);
        List<double[]> batch = learning.mostInformative(
                Math.max(least, room - (testing ? TYPICAL_POINTS + ResidualSearch.MAX_POINTS_PER_ROUND + probes : 0)));
        if (testing) {
            batch.addAll(learning.typicalPoints(TYPICAL_POINTS));
            // Look for unknown regions at about the distance of the known ones, since only those add much to pf.
            double beta = learning.absoluteBeta();
            batch.addAll(residualSearch.suggestDesignPoints(learning, beta + RESIDUAL_SEARCH_MARGIN, limit));
            design.addProbes(batch, probes, Math.sqrt((beta + PROBE_MARGIN) * (beta + PROBE_MARGIN) + dimension - 1));
        }
        return batch;
    }
}

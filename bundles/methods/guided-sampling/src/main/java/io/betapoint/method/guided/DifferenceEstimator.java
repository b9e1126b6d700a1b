package io.betapoint.method.guided;

import io.betapoint.algorithms.limitstate.RoundSize;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.region.RegionSearch;
import io.betapoint.algorithms.sampling.FailedCallShare;
import io.betapoint.algorithms.sampling.FailureSamples;
import io.betapoint.algorithms.sampling.SampleMean;
import io.betapoint.algorithms.sampling.SampledProbability;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.StoppedException;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The check on the real model. With c the surrogate's chance of failure and I the model's indicator of it,
 *
 * <pre>pf = E[c] + E[I - c].</pre>
 *
 * <p>The first term is sampled on the surrogate. The second is Horvitz and Thompson's estimate from model calls that
 * the surrogate has not learned from. Its size is planned from a pilot, and is extended if that was too little. It is
 * dropped only where it refutes the surrogate, since dropping checks that went badly biases those that are kept. Its
 * variance is the larger of the one seen and the one that the surrogate expects.
 */
final class DifferenceEstimator {
    /** The fewest model calls, times the target cov. An error of twice that cov then shows in several of them. */
    private static final double MIN_CALLS_TIMES_COV = 4.5;

    /** With fewer calls than this, a surrogate that is wrong by a quarter of pf may pass unseen. */
    private static final int MIN_CALLS = 60;

    /** A check is planned this much larger than seems needed, so that most need no extension. */
    private static final double PLANNING_MARGIN = 1.15;

    /** An extension adds at least this share of the calls so far, and at most as many again. */
    private static final double MIN_EXTENSION = 0.2;

    /** The share of the target cov that is left to the integral of the surrogate. It takes 12% of the variance. */
    private static final double INTEGRAL_SHARE = 0.35;

    /** A fitted density gives that integral a cov of 1 to 2 a sample. Beyond this, it misses a part of the region. */
    private static final double MAX_INTEGRAL_UNIT_COV = 5;

    /** Beyond this cov the interval itself is unreliable. */
    private static final double MAX_COV = 0.25;

    /** The samples with the largest terms, which teach the surrogate most if the check must begin again. */
    private static final int LESSONS = 40;

    /** The points that the surrogate is asked about together. They fill vector loops, and stay in the cache. */
    private static final int BLOCK = CandidatePool.SIZE / 10;

    /** With this many regions a block takes milliseconds, which repays starting threads for it. */
    private static final int MIN_PARALLEL_REGIONS = 100;

    /** How a check ended. */
    enum Outcome {
        FINISHED,
        /** A sample failed in a region that the surrogate does not have. */
        NEW_REGION,
        /** The target would take more calls than another method needs. */
        TOO_COSTLY
    }

    /** After this many samples, one point for each batch is enough for a smooth plot of convergence. */
    private static final int MAX_PROGRESS = 2000;

    private final RegionSearch search;
    private final AdaptiveSurrogate model;
    private final Context context;
    private final RandomStream random;
    private final RandomStream imitation;
    private final FailureSamples failures;
    private final FailedCallShare failedCalls;
    private final Side side;
    private final double target;
    private final SampleMean integral = new SampleMean();
    private final List<Term> largestTerms = new ArrayList<>();
    private final List<Correction> progress = new ArrayList<>();
    private long count;
    /** These are sums over the model calls, and so are to be divided by their count. */
    private double correction;

    private double seenError;
    private double expectedError;
    private double undefined;

    DifferenceEstimator(LimitState g, RegionSearch search, AdaptiveSurrogate model, Context context) {
        this.search = search;
        this.model = model;
        this.context = context;
        this.random = new RandomStream(context.nextSeed());
        this.imitation = new RandomStream(context.nextSeed());
        this.failures = new FailureSamples(g, context);
        this.failedCalls = new FailedCallShare(context);
        this.side = search.event().side();
        this.target = context.analysis().cov();
    }

    /**
     * Samples until the target cov is met, or for the number of samples that the user has fixed.
     *
     * @param unitCov the cov that the training expects of one model call
     * @param maxUnitCov the one beyond which the check is given up
     * @throws StoppedException after which {@link #conclude} still gives the figure so far
     */
    Outcome run(double unitCov, double maxUnitCov) {
        OptionalLong fixed = context.analysis().samples();
        double allowed = target * Math.sqrt(1 - INTEGRAL_SHARE * INTEGRAL_SHARE);
        integrate();
        if (!integrateTo(CandidatePool.pf(side, integral.mean())) && fixed.isEmpty()) {
            return Outcome.TOO_COSTLY;
        }
        long more = fixed.orElse((long) Math.max(
                Math.max(MIN_CALLS, MIN_CALLS_TIMES_COV / target), PLANNING_MARGIN * Math.pow(unitCov / allowed, 2)));
        while (more > 0) {
            if (!sample(more)) {
                return Outcome.NEW_REGION;
            }
            double seenUnitCov = correctionCov() * Math.sqrt((double) count);
            if (fixed.isPresent() || correctionCov() <= allowed) {
                break;
            }
            if (!(seenUnitCov <= maxUnitCov)) {
                return Outcome.TOO_COSTLY;
            }
            double needed = PLANNING_MARGIN * Math.pow(seenUnitCov / allowed, 2) - (double) count;
            more = (long) Math.max(MIN_EXTENSION * (double) count, Math.min((double) count, needed));
        }
        if (!integrateTo(CandidatePool.pf(side, probability())) && fixed.isEmpty()) {
            return Outcome.TOO_COSTLY;
        }
        if (!(probability() > 0)) {
            return Outcome.TOO_COSTLY;
        }
        return model.completeSearch(probability()) ? Outcome.NEW_REGION : Outcome.FINISHED;
    }

    /** The samples that the surrogate predicted worst. */
    List<ModelSample> lessons() {
        return largestTerms.stream().map(Term::sample).toList();
    }

    /**
     * Samples the surrogate until its integral is close enough for this pf. False if its density is too poor for that.
     */
    private boolean integrateTo(double pf) {
        double allowed = INTEGRAL_SHARE * target;
        while (pf > 0 && integral.error() > allowed * pf) {
            if ((double) integral.count() > Math.pow(MAX_INTEGRAL_UNIT_COV / allowed, 2)) {
                return false;
            }
            integrate();
        }
        return pf > 0;
    }

    private void integrate() {
        for (int done = 0; done < CandidatePool.SIZE; done += BLOCK) {
            integrateBlock();
        }
        context.progress("integrating", integral.count(), integral.count() + CandidatePool.SIZE);
    }

    private void integrateBlock() {
        SystemSurrogate surrogate = model.surrogate();
        List<double[]> points =
                Stream.generate(() -> model.density().draw(random)).limit(BLOCK).toList();
        List<SystemSurrogate.KrigedPoint> kriged = surrogate.krige(points, surrogate.regions(), false);
        double[] chances = new double[BLOCK];
        double[] weights = new double[BLOCK];
        IntConsumer assess = k -> {
            chances[k] = surrogate.forecast(kriged.get(k), surrogate.regions()).chance();
            // Where the surrogate is sure that a point is safe, nothing else of it is needed.
            weights[k] =
                    chances[k] > 0 || isImitated(chances[k]) ? model.density().weight(points.get(k)) : 0;
        };
        if (surrogate.regions().size() < MIN_PARALLEL_REGIONS) {
            IntStream.range(0, BLOCK).forEach(assess);
        } else {
            context.inParallel(BLOCK, () -> assess, (own, k) -> own.accept((int) k));
        }
        for (int k = 0; k < BLOCK; k++) {
            integral.add(weights[k] * chances[k]);
            if (isImitated(chances[k])) {
                double[] y = points.get(k);
                double[] outputs = surrogate.imitate(kriged.get(k), imitation);
                failures.add(side, () -> surrogate.space().point(y, imitation), outputs, weights[k]);
            }
        }
    }

    private boolean isImitated(double chance) {
        return failures.isWanted() && (chance > 0 || side == Side.SAFETY);
    }

    /** False as soon as a sample has shown a new region. */
    private boolean sample(long more) {
        for (long left = more; left > 0; ) {
            int calls = (int) Math.max(1, Math.min(nextCalls(left), context.remainingCalls()));
            int pools = (calls + CandidatePool.MAX_CHOSEN - 1) / CandidatePool.MAX_CHOSEN;
            int size = calls / pools;
            List<ModelSample> samples = new ArrayList<>();
            for (CheckBatch drawn :
                    model.call(Stream.generate(model::pool).limit(pools).toList(), size)) {
                add(drawn, size);
                samples.addAll(drawn.samples());
            }
            if (model.accountForSurprises(samples)) {
                return false;
            }
            // What cannot be shared evenly among the pools is made up for only where the user has fixed the number.
            left -= context.analysis().samples().isPresent() ? (long) size * pools : calls;
            context.progress("checking", count, count + left);
        }
        return true;
    }

    /** The samples to send together. They fill whole rounds, but leave room for as long as the search needs it. */
    private long nextCalls(long left) {
        int batch = context.analysis().batch();
        int shared = search.shareNextRound();
        long wanted =
                context.analysis().samples().isPresent() ? left : RoundSize.filled(left + shared, context) - shared;
        return Math.min(
                wanted,
                shared > 0 ? batch - shared % batch : Math.max(batch, CandidatePool.MAX_CHOSEN / batch * batch));
    }

    private void add(CheckBatch batch, int size) {
        double[] terms = Vectors.times(size, batch.terms());
        for (int k = 0; k < terms.length; k++) {
            largestTerms.add(new Term(batch.samples().get(k), Math.abs(terms[k])));
            failedCalls.add(batch.samples().get(k).outputs()[0], size * batch.weights()[k]);
        }
        largestTerms.sort(Comparator.comparingDouble(term -> -term.size()));
        largestTerms
                .subList(Math.min(LESSONS, largestTerms.size()), largestTerms.size())
                .clear();
        double expected = size * batch.expectedError();
        recordProgress(terms, size, expected);
        correction += Arrays.stream(terms).sum();
        seenError = Math.hypot(seenError, Vectors.norm(terms));
        expectedError = Math.hypot(expectedError, expected);
        undefined += size * batch.undefined();
        count += size;
    }

    private double probability() {
        return integral.mean() + correction / (double) count;
    }

    private double correctionError() {
        return Math.max(seenError, expectedError) / (double) count;
    }

    private double correctionCov() {
        return probability() > 0 || side == Side.SAFETY
                ? correctionError() / CandidatePool.pf(side, probability())
                : Double.POSITIVE_INFINITY;
    }

    /** Records the correction after each sample of a batch, whose first samples are as random as all of it. */
    private void recordProgress(double[] terms, int size, double expected) {
        double sum = correction;
        double seen = seenError;
        for (int j = 0; j < terms.length; j++) {
            double share = (j + 1.0) / terms.length;
            double all = (double) count + share * size;
            sum += terms[j];
            seen = Math.hypot(seen, terms[j]);
            if (j == terms.length - 1 || progress.size() < MAX_PROGRESS) {
                double error = Math.max(seen, Math.hypot(expectedError, Math.sqrt(share) * expected));
                progress.add(new Correction(all, sum / all, error / all));
            }
        }
    }

    /**
     * The estimate that a correction gives with the final integral of the surrogate. The integral is refined after the
     * last sample, and an earlier one would show its own error as a jump at the end of the plot.
     */
    private Estimate corrected(Correction by) {
        double probability = integral.mean() + by.mean();
        return probability > 0
                ? new SampledProbability(side, probability, Math.hypot(by.error(), integral.error()), by.samples())
                        .estimate()
                        .build()
                : Estimate.inconclusive(new Warning("no-failure-seen", "there is no figure yet"));
    }

    /** The figure so far, if there is one. */
    Estimate.Builder conclude() {
        if (count == 0 || !(probability() > 0)) {
            return Estimate.builder(Status.INCONCLUSIVE);
        }
        progress.forEach(step ->
                context.interim("samples of the real model", Math.round(step.samples()), () -> corrected(step)));
        double lacking = undefined / (double) count;
        if (lacking > FailedCallShare.MAX_BORNE * probability()) {
            throw search.archive().firstError().orElseThrow();
        }
        double error = Math.hypot(Math.hypot(correctionError(), integral.error()), lacking);
        Estimate.Builder estimate = new SampledProbability(side, probability(), error, (double) count)
                .estimate()
                .note(String.format(
                        Locale.ROOT,
                        "a surrogate gave %s, and %,d samples of the real model corrected that by %+.1f%%",
                        side.figure(Math.min(1, integral.mean())),
                        count,
                        Math.rint(1000 * (side.pf(probability()) / side.pf(integral.mean()) - 1)) / 10 + 0.0));
        if (count < MIN_CALLS || error > MAX_COV * side.pf(probability())) {
            estimate.inconclusive(new Warning(
                    "few-failures",
                    "the samples are too few to check the figure; give more --samples, or leave them out"));
        }
        // The other shares come from the surrogate, which cannot tell a failed call from another failure.
        return failedCalls.into(failures.into(estimate, side, probability()));
    }

    private record Correction(double samples, double mean, double error) {}

    private record Term(ModelSample sample, double size) {}
}

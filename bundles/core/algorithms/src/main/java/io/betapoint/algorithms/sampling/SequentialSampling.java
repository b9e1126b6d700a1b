package io.betapoint.algorithms.sampling;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.Interval;
import io.betapoint.api.Option;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.StoppedException;
import io.betapoint.numerics.FailureProbability;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/**
 * Samples in rounds until the target cov is met, and builds the estimate with its warnings. After N samples, the number
 * needed is N (cov / target)^2. Round sizes depend only on the scores, so a seed always stops at the same point.
 */
public final class SequentialSampling {
    public static final Option LIMIT = limit("1e6");

    /** This is -ln(0.025): an event with this expected count is still not seen in 2.5% of all trials. */
    public static final double MAX_UNSEEN_COUNT = 3.689;

    /** The fewest effective scores at which a run stops. Their standard error is then itself known to about 13%. */
    private static final int MIN_EFFECTIVE = 30;

    /** A run goes on while one score holds more than this share of the sum of squares, which signals a heavy tail. */
    private static final double MAX_DOMINANCE = 0.25;

    /** Where few samples are safe, their share is tripled to bound it, since its own error is not yet reliable. */
    private static final int SAFE_SHARE_MARGIN = 3;

    /** A round aims 5% past the number that seems needed, so that noise seldom calls for one more. */
    private static final double PLANNING_MARGIN = 1.05;

    /**
     * While the error is unreliable, a round adds at least half, so that it can show the large scores missed so far.
     */
    private static final double UNRELIABLE_GROWTH = 1.5;

    /** Every round adds at least 5%, since testing after each few samples would favour stopping on a low error. */
    private static final double MIN_GROWTH = 1.05;

    /** A round at most quadruples the samples, since the cov that it is planned from may be far too high. */
    private static final int MAX_GROWTH = 4;

    /** A fixed number of samples gets a warning below half the effective size at which a run may stop by itself. */
    private static final double MIN_EFFECTIVE_WITHOUT_WARNING = MIN_EFFECTIVE / 2.0;

    private SequentialSampling() {}

    /** The option {@code limit}, for a method that needs another default than that of {@link #LIMIT}. */
    public static Option limit(String byDefault) {
        return Option.whole(
                        "limit",
                        1,
                        1_000_000_000_000_000L,
                        "Without --samples, give up on --cov after this many samples")
                .byDefault(byDefault);
    }

    /** Starts with a pilot round of {@code pilotSize} samples, which alone never ends a run to a target cov. */
    public static Estimate.Builder run(SequentialSampler sampler, long pilotSize, Context context) {
        LongConsumer fixed = count -> {
            long pilot = Math.min(sampler.filled(pilotSize), count);
            sampler.sample(pilot);
            sampler.sample(count - pilot);
        };
        return conclude(sampler, sample(context, fixed, () -> toTarget(sampler, pilotSize, context)));
    }

    /**
     * Takes the number of samples that the analysis fixes, or else samples to its target cov.
     *
     * @return why the sampling is unfinished, as when the budget ran out; empty if it is finished
     */
    public static Optional<Warning> sample(Context context, LongConsumer fixed, Supplier<Optional<Warning>> toTarget) {
        OptionalLong count = context.analysis().samples();
        try {
            if (count.isEmpty()) {
                return toTarget.get();
            }
            fixed.accept(count.getAsLong());
            return Optional.empty();
        } catch (StoppedException stop) {
            return Optional.of(stop.warning());
        }
    }

    /** Continues from the sampler's scores until the target cov is met. Returns a warning if the limit comes first. */
    public static Optional<Warning> toTarget(SequentialSampler sampler, long pilotSize, Context context) {
        double target = context.analysis().cov();
        long limit = (long) context.number(LIMIT);
        sampler.sample(Math.min(
                limit, sampler.filled(Math.max(0, pilotSize - sampler.scores().count()))));
        for (int round = 1; ; round++) {
            SampleMean scores = sampler.scores();
            double count = (double) scores.count();
            double cov = SampledProbability.of(sampler.side(), scores, 0).cov();
            // Where nearly all samples fail, pf is close to 1 and meets the target however few samples were safe.
            boolean certain =
                    sampler.side() == Side.SAFETY && sampler.upperBound() + SAFE_SHARE_MARGIN * scores.mean() <= target;
            if (round > 1 && (certain || (cov <= target && isErrorReliable(sampler)))) {
                return Optional.empty();
            }
            if (scores.count() >= limit) {
                return Optional.of(covNotMet(described(sampler)));
            }
            double needed = Math.min((double) limit, PLANNING_MARGIN * count * (cov / target) * (cov / target));
            context.progress("sampling", scores.count(), (long) Math.max(count, needed));
            double minGoal = (round == 1 || !isErrorReliable(sampler) ? UNRELIABLE_GROWTH : MIN_GROWTH) * count + 1;
            double goal = Math.min((double) limit, Math.min(MAX_GROWTH * count, Math.max(minGoal, needed)));
            sampler.sample(Math.min(limit - scores.count(), sampler.filled((long) goal - scores.count())));
        }
    }

    private static boolean isErrorReliable(SequentialSampler sampler) {
        SampleMean scores = sampler.scores();
        return scores.count() >= sampler.minCount()
                && scores.effective() >= MIN_EFFECTIVE
                && scores.dominance() <= MAX_DOMINANCE;
    }

    /** Passes the estimate so far to the context, for a plot of convergence. */
    public static void reportInterim(SequentialSampler sampler, Context context) {
        context.interim(
                sampler.units(),
                sampler.scores().count(),
                () -> conclude(sampler, Optional.empty()).build());
    }

    /** Builds the estimate from the scores, with a warning for each reason to doubt it. */
    public static Estimate.Builder conclude(SequentialSampler sampler, Optional<Warning> unfinished) {
        SampleMean scores = sampler.scores();
        if (scores.count() == 0) {
            return Estimate.inconclusive(unfinished.orElseThrow()).toBuilder();
        }
        Estimate.Builder estimate = scores.mean() > 0
                ? SampledProbability.of(sampler.side(), scores, sampler.minCov())
                        .estimate()
                : unseen(sampler.side(), sampler.upperBound(), described(sampler));
        unfinished.ifPresent(estimate::inconclusive);
        if (sampler.side() == Side.FAILURE
                && scores.mean() > 0
                && unfinished.isEmpty()
                && scores.effective() < MIN_EFFECTIVE_WITHOUT_WARNING) {
            estimate.warning(new Warning(
                    "few-failures",
                    String.format(
                            Locale.ROOT,
                            "the figure rests on the equal of %.0f of its %s, so the interval too is rough",
                            scores.effective(),
                            described(sampler))));
        }
        return estimate;
    }

    /** The estimate when no sample fell on the side: a probability of zero, with an upper bound. */
    public static Estimate.Builder unseen(Side side, double upperBound, String samples) {
        double bound = Math.min(1, upperBound);
        FailureProbability zero = side.figure(0);
        Estimate.Builder estimate = Estimate.builder(Status.VERIFIED).probability(zero.pf(), zero.beta());
        if (side == Side.SAFETY) {
            return estimate.sampled(new Interval(1 - bound, 1), 0);
        }
        return estimate.sampled(new Interval(0, bound), Double.POSITIVE_INFINITY)
                .inconclusive(noFailure(samples, bound));
    }

    public static Warning noFailure(String samples, double bound) {
        return new Warning(
                "no-failure-seen",
                "none of " + samples + " met a failure, so all that is known is that pf is below "
                        + FailureProbability.ofPf(bound));
    }

    /** The warning of a run that reached its limit with the samples described. */
    public static Warning covNotMet(String samples) {
        return new Warning(
                "cov-not-met",
                "the target cov was not met in " + samples + "; raise the option limit, or give --samples");
    }

    /** Words a number of samples for a message, as in "1,000 lines". */
    public static String describe(long count, String units) {
        return String.format(Locale.ROOT, "%,d %s", count, units);
    }

    private static String described(SequentialSampler sampler) {
        return describe(sampler.scores().count(), sampler.units());
    }
}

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

/** Samples in rounds until the target is met, and words the outcome. Round sizes follow from the scores alone. */
public final class SequentialSampling {
    public static final Option LIMIT = limit("1e6");

    /** An event with this expected count is still not seen in 2.5% of all trials. */
    public static final double UNSEEN = 3.689;

    /** Fewer effective scores than this say too little of their own spread. */
    private static final int LEAST_EFFECTIVE = 30;

    private static final double MOST_DOMINANCE = 0.25;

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

    /** Starts with a pilot round of {@code first} samples, which alone never ends a run to a target cov. */
    public static Estimate.Builder run(SequentialSampler scorer, long first, Context context) {
        LongConsumer fixed = count -> {
            scorer.sample(Math.min(first, count));
            scorer.sample(count - Math.min(first, count));
        };
        return conclude(scorer, sample(context, fixed, () -> toTarget(scorer, first, context)));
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

    /** Goes on from the scores that there are. Empty if the target was met. */
    public static Optional<Warning> toTarget(SequentialSampler scorer, long first, Context context) {
        double target = context.analysis().cov();
        long limit = (long) context.number(LIMIT);
        scorer.sample(Math.min(limit, Math.max(0, first - scorer.scores().count())));
        for (int round = 1; ; round++) {
            SampleMean scores = scorer.scores();
            double count = (double) scores.count();
            double cov = SampledProbability.of(scorer.side(), scores, 0).cov();
            // Where nearly all samples fail, pf is known closely however few were safe.
            boolean certain = scorer.side() == Side.SAFETY && scorer.bound() + 3 * scores.mean() <= target;
            if (round > 1 && (certain || (cov <= target && isSettled(scorer)))) {
                return Optional.empty();
            }
            if (scores.count() >= limit) {
                return Optional.of(covNotMet(described(scorer)));
            }
            double needed = Math.min((double) limit, 1.05 * count * (cov / target) * (cov / target));
            context.progress("sampling", scores.count(), (long) Math.max(count, needed));
            double least = (round == 1 || !isSettled(scorer) ? 1.5 : 1.05) * count + 1;
            double goal = Math.min((double) limit, Math.min(4 * count, Math.max(least, needed)));
            scorer.sample((long) goal - scores.count());
        }
    }

    private static boolean isSettled(SequentialSampler scorer) {
        SampleMean scores = scorer.scores();
        return scores.count() >= scorer.least()
                && scores.effective() >= LEAST_EFFECTIVE
                && scores.dominance() <= MOST_DOMINANCE;
    }

    /** Offers the figure that the scores give so far, for a plot of convergence. */
    public static void show(SequentialSampler scorer, Context context) {
        context.interim(
                scorer.units(),
                scorer.scores().count(),
                () -> conclude(scorer, Optional.empty()).build());
    }

    /** The figure that the scores give, with every reason to doubt it. */
    public static Estimate.Builder conclude(SequentialSampler scorer, Optional<Warning> unfinished) {
        SampleMean scores = scorer.scores();
        if (scores.count() == 0) {
            return Estimate.inconclusive(unfinished.orElseThrow()).toBuilder();
        }
        Estimate.Builder estimate = scores.mean() > 0
                ? SampledProbability.of(scorer.side(), scores, scorer.leastCov())
                        .estimate()
                : unseen(scorer.side(), scorer.bound(), described(scorer));
        unfinished.ifPresent(estimate::inconclusive);
        if (scorer.side() == Side.FAILURE
                && scores.mean() > 0
                && unfinished.isEmpty()
                && scores.effective() < LEAST_EFFECTIVE / 2.0) {
            estimate.warning(new Warning(
                    "few-failures",
                    String.format(
                            Locale.ROOT,
                            "the figure rests on the equal of %.0f of its %s, so the interval too is rough",
                            scores.effective(),
                            described(scorer))));
        }
        return estimate;
    }

    /** The outcome where none of the samples, as they are described, met the side. */
    public static Estimate.Builder unseen(Side side, double most, String samples) {
        double bound = Math.min(1, most);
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

    private static String described(SequentialSampler scorer) {
        return describe(scorer.scores().count(), scorer.units());
    }
}

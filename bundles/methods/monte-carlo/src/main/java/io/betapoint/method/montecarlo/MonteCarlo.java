package io.betapoint.method.montecarlo;

import io.betapoint.algorithms.limitstate.RoundSize;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.FailureSamples;
import io.betapoint.algorithms.sampling.SequentialSampling;
import io.betapoint.algorithms.sampling.UndefinedSamples;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.SamplerDeclaration;
import io.betapoint.numerics.BinomialProportion;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/**
 * Crude Monte Carlo simulation: pf is the share of N samples that fail, with cov = sqrt((1 - pf) / (N pf)) and the
 * exact interval of Clopper and Pearson (1934).
 */
@Component(
        property = {
            Service.NAME + "=monte-carlo",
            SamplerDeclaration.CALLS + "=16000000",
            SamplerDeclaration.PLACEMENT + "=plain"
        })
public final class MonteCarlo implements Method {
    private static final Option LIMIT = SequentialSampling.limit("1e9");

    private static final Option DESIGN = Option.choice(
                    "design",
                    List.of("random", "latin", "sobol"),
                    "Independent points, Latin hypercubes, or scrambled Sobol points")
            .byDefault("random");

    /** A fixed number of samples gets a warning above this cov, which means fewer than about 100 failures. */
    private static final double MAX_COV_WITHOUT_WARNING = 0.1;

    /**
     * If all of N samples fail, the interval is still 3.7 / N wide, so a run takes at least this over the target cov.
     */
    private static final int MIN_SAMPLES_TIMES_COV = 4;

    /** A round at most doubles the samples, since a plan from a few failures may be far too large. */
    private static final double MAX_GROWTH = 2.0;

    /** A round aims 1% past the number that seems needed, so that the run does not end in many tiny rounds. */
    private static final double PLANNING_MARGIN = 1.01;

    @Override
    public String summary() {
        return "Independent samples, with an exact binomial interval";
    }

    @Override
    public List<Option> options() {
        return List.of(DESIGN, LIMIT);
    }

    @Override
    public Estimate estimate(LimitState g, Context context) {
        FailureSamples failureSamples = new FailureSamples(g, context);
        UndefinedSamples undefined = new UndefinedSamples();
        String design = context.option(DESIGN).orElseThrow().text(DESIGN.name());
        MonteCarloSampler sampler = design.equals("random")
                ? new IndependentSampler(g, context, failureSamples, undefined)
                : new ReplicatedDesignSampler(g, design.equals("sobol"), context, failureSamples, undefined);
        Optional<Warning> unfinished = SequentialSampling.sample(
                context, fixed -> sampler.sample(fixed, fixed), () -> sampleToTarget(sampler, context));
        BinomialProportion count = sampler.count();
        undefined.requireNegligible((double) count.failures());
        if (count.samples() == 0) {
            return Estimate.inconclusive(unfinished.orElseThrow());
        }
        Estimate.Builder estimate = sampler.estimate();
        unfinished.ifPresent(estimate::inconclusive);
        if (count.failures() == 0) {
            estimate.inconclusive(SequentialSampling.noFailure(
                    described(count), count.interval().upper()));
        } else if (context.analysis().samples().isPresent() && sampler.cov() > MAX_COV_WITHOUT_WARNING) {
            estimate.warning(new Warning(
                    "few-failures",
                    "only " + count.failures() + " of " + described(count) + " failed; mind the interval"));
        }
        return failureSamples.into(estimate, Side.FAILURE, count.pf()).build();
    }

    /**
     * Samples in rounds whose sizes depend only on the counts, so that a seed always stops at the same point. The rule
     * of {@link SequentialSampling} is for weighted scores, and would waste samples guarding against a heavy tail.
     */
    private static Optional<Warning> sampleToTarget(MonteCarloSampler sampler, Context context) {
        double cov = context.analysis().cov();
        long limit = (long) context.number(LIMIT);
        long minSamples = (long) Math.ceil(MIN_SAMPLES_TIMES_COV / cov);
        BinomialProportion count = sampler.count();
        while (count.samples() < minSamples || !(sampler.cov() <= cov)) {
            if (count.samples() >= limit) {
                return Optional.of(SequentialSampling.covNotMet(described(count)));
            }
            double needed = count.failures() == 0
                    ? (double) limit
                    : Math.min((double) limit, (double) count.samples() * Math.pow(sampler.cov() / cov, 2));
            double goal = Math.max(
                    (double) minSamples, Math.min(MAX_GROWTH * (double) count.samples(), PLANNING_MARGIN * needed + 1));
            long more = RoundSize.filled((long) goal - count.samples(), context);
            sampler.sample(Math.min(limit - count.samples(), more), (long) needed);
            count = sampler.count();
        }
        return Optional.empty();
    }

    private static String described(BinomialProportion count) {
        return SequentialSampling.describe(count.samples(), "samples");
    }
}

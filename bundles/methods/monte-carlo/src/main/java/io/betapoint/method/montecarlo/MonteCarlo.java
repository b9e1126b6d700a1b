package io.betapoint.method.montecarlo;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.FailureSamples;
import io.betapoint.algorithms.sampling.SequentialSampling;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.numerics.BinomialProportion;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Counts the failures among independent samples. */
@Component(property = Service.NAME + "=monte-carlo")
public final class MonteCarlo implements Method {
    private static final Option LIMIT = SequentialSampling.limit("1e9");

    private static final Option DESIGN = Option.choice(
                    "design",
                    List.of("random", "latin", "sobol"),
                    "Independent points, Latin hypercubes, or scrambled Sobol points")
            .byDefault("random");

    /** A fixed number of samples that leaves a larger cov than this earns a warning. */
    private static final double ROUGH = 0.1;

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
        FailureSamples evidence = new FailureSamples(g, context);
        String design = context.option(DESIGN).orElseThrow().text(DESIGN.name());
        MonteCarloSampler tally = design.equals("random")
                ? new IndependentSampler(g, context, evidence)
                : new ReplicatedDesignSampler(g, design.equals("sobol"), context, evidence);
        Optional<Warning> unfinished = SequentialSampling.sample(
                context,
                fixed -> tally.sample(fixed, fixed),
                () -> sampleToTarget(tally, context.analysis().cov(), (long) context.number(LIMIT)));
        BinomialProportion count = tally.count();
        if (count.samples() == 0) {
            return Estimate.inconclusive(unfinished.orElseThrow());
        }
        Estimate.Builder estimate = tally.estimate();
        unfinished.ifPresent(estimate::inconclusive);
        if (count.failures() == 0) {
            estimate.inconclusive(SequentialSampling.noFailure(
                    described(count), count.interval().upper()));
        } else if (context.analysis().samples().isPresent() && tally.cov() > ROUGH) {
            estimate.warning(new Warning(
                    "few-failures",
                    "only " + count.failures() + " of " + described(count) + " failed; mind the interval"));
        }
        return evidence.into(estimate, Side.FAILURE, count.pf()).build();
    }

    /** Samples in rounds whose sizes follow from the counts alone, so that where it stops is repeatable. */
    private static Optional<Warning> sampleToTarget(MonteCarloSampler tally, double cov, long limit) {
        // Even if every sample fails, it takes this many to narrow the interval to the target.
        long least = (long) Math.ceil(4 / cov);
        BinomialProportion count = tally.count();
        while (count.samples() < least || !(tally.cov() <= cov)) {
            if (count.samples() >= limit) {
                return Optional.of(SequentialSampling.covNotMet(described(count)));
            }
            double needed = count.failures() == 0
                    ? (double) limit
                    : Math.min((double) limit, (double) count.samples() * Math.pow(tally.cov() / cov, 2));
            double goal = Math.max((double) least, Math.min(2.0 * (double) count.samples(), 1.01 * needed + 1));
            tally.sample(Math.min(limit, (long) goal) - count.samples(), (long) needed);
            count = tally.count();
        }
        return Optional.empty();
    }

    private static String described(BinomialProportion count) {
        return SequentialSampling.describe(count.samples(), "samples");
    }
}

package io.betapoint.method.subset;

import io.betapoint.algorithms.designpoint.DesignPointIteration;
import io.betapoint.algorithms.limitstate.RoundSize;
import io.betapoint.algorithms.region.RegionAudit;
import io.betapoint.algorithms.sampling.SequentialSampling;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.SamplerDeclaration;
import io.betapoint.api.method.StoppedException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.osgi.service.component.annotations.Component;

/**
 * Subset simulation (Au and Beck 2001). For nested levels F_1, ..., F_m, of which the last is failure,
 *
 * <pre>pf = P(F_1) P(F_2 | F_1) ... P(F_m | F_m-1),</pre>
 *
 * <p>and Markov chains sample each conditional probability.
 */
@Component(property = {Service.NAME + "=subset", SamplerDeclaration.CALLS + "=300000"})
public final class Subset implements Method {
    private static final Option LEVEL_SAMPLES = Option.whole(
                    "level_samples", 20, 1_000_000, "Samples at each level of one run")
            .byDefault("1000");
    private static final Option LEVEL_PROBABILITY = Option.number(
                    "level_probability", 0.01, 0.5, "The share of a level's samples that start the next")
            .byDefault("0.1");

    /** In many variables a level is made smaller, so that its points take at most 160 MB. */
    private static final int MAX_LEVEL_NUMBERS = 20_000_000;
    /** A small budget is divided so that the pilot can take this many levels, which reach a pf of 1e-10 by default. */
    private static final int BUDGETED_LEVELS = 10;

    /** The bound on memory never makes a level smaller than this, which leaves ten seeds by default. */
    private static final int MIN_SIZE_FOR_MEMORY = 100;

    /** Dividing a budget never makes a level smaller than this, which leaves two seeds by default. */
    private static final int MIN_SIZE_FOR_BUDGET = 20;

    @Override
    public String summary() {
        return "Reaches a rare failure through a chain of likelier ones; for any shape and dimension";
    }

    @Override
    public List<Option> options() {
        return List.of(LEVEL_SAMPLES, LEVEL_PROBABILITY, SequentialSampling.LIMIT);
    }

    @Override
    public Estimate estimate(LimitState g, Context context) {
        OptionalLong fixed = context.analysis().samples();
        long budget = Math.min(fixed.orElse(Long.MAX_VALUE), context.remainingCalls());
        long wanted = Math.min(levelSamples(context), Math.max(MIN_SIZE_FOR_MEMORY, MAX_LEVEL_NUMBERS / g.dimension()));
        int size = (int) Math.max(
                1, Math.min(wanted, Math.max(Math.min(MIN_SIZE_FOR_BUDGET, budget), budget / BUDGETED_LEVELS)));
        SubsetSampler sampler = new SubsetSampler(g, size, context);
        Optional<Warning> unfinished = Optional.empty();
        try {
            if (!sampler.pilot(context.number(LEVEL_PROBABILITY), fixed.orElse(Long.MAX_VALUE))) {
                return sampler.unseen().build();
            }
            if (fixed.isPresent()) {
                sampler.sampleExactly(fixed.getAsLong());
            } else {
                unfinished = SequentialSampling.toTarget(sampler, size, context);
            }
        } catch (StoppedException stop) {
            if (sampler.scores().count() == 0) {
                return sampler.unseen().warning(stop.warning()).build();
            }
            unfinished = Optional.of(stop.warning());
        }
        return RegionAudit.of(
                sampler.into(SequentialSampling.conclude(sampler, unfinished)).build(), false, g, context);
    }

    /** Unless the user sets it, the size of a level grows until its chains fill the rounds of {@code --batch}. */
    private static long levelSamples(Context context) {
        long samples = (long) context.number(LEVEL_SAMPLES);
        if (DesignPointIteration.isSet(LEVEL_SAMPLES, context)) {
            return samples;
        }
        long chains = Math.round(context.number(LEVEL_PROBABILITY) * (double) samples);
        return samples * RoundSize.filled(chains, context) / chains;
    }
}

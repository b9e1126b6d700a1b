package io.betapoint.method.subset;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.SequentialSampling;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.StoppedException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.osgi.service.component.annotations.Component;

/** Au and Beck's subset simulation, with the adaptive conditional sampling of Papaioannou and others. */
@Component(property = Service.NAME + "=subset")
public final class Subset implements Method {
    private static final Option LEVEL_SAMPLES = Option.whole(
                    "level_samples", 20, 1_000_000, "Samples at each level of one run")
            .byDefault("1000");
    private static final Option LEVEL_PROBABILITY = Option.number(
                    "level_probability", 0.01, 0.5, "The share of a level's samples that start the next")
            .byDefault("0.1");

    /** What the points of one level may take in memory, in numbers. */
    private static final int MOST_NUMBERS = 20_000_000;
    /** The levels that a fixed number of samples, or a budget, must leave the first run room for. */
    private static final int ROOM = 10;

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
        long wanted = Math.min((long) context.number(LEVEL_SAMPLES), Math.max(100, MOST_NUMBERS / g.dimension()));
        int size = (int) Math.max(1, Math.min(wanted, Math.max(Math.min(20, budget), budget / ROOM)));
        SubsetSampler runs = new SubsetSampler(g, size, context);
        Optional<Warning> unfinished = Optional.empty();
        try {
            if (!runs.pilot(context.number(LEVEL_PROBABILITY), fixed.orElse(Long.MAX_VALUE))) {
                return runs.unseen().build();
            }
            if (fixed.isPresent()) {
                runs.spend(fixed.getAsLong());
            } else {
                unfinished = SequentialSampling.toTarget(runs, size, context);
            }
        } catch (StoppedException stop) {
            if (runs.scores().count() == 0) {
                return runs.unseen().warning(stop.warning()).build();
            }
            unfinished = Optional.of(stop.warning());
        }
        Estimate.Builder estimate = runs.into(SequentialSampling.conclude(runs, unfinished));
        if (fixed.isEmpty() && unfinished.isEmpty() && runs.side() == Side.FAILURE) {
            MissedRegionCheck.of(g, runs.scores().mean(), context).ifPresent(estimate::warning);
        }
        return estimate.build();
    }
}

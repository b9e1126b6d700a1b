package io.betapoint.method.crossentropy;

import io.betapoint.algorithms.sampling.GaussianMixture;
import io.betapoint.algorithms.sampling.ImportanceSampler;
import io.betapoint.algorithms.sampling.SequentialSampling;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Rubinstein's cross-entropy method with a mixture of normals, after Kurtz and Song, and Geyer and others. */
@Component(property = Service.NAME + "=cross-entropy")
public final class CrossEntropy implements Method {
    private static final Option LEVEL_SAMPLES = Option.whole(
            "level_samples",
            100,
            1_000_000,
            "Samples at each level of learning (default: 1,000, or 20 for each variable)");

    /** What the points of one level may take in memory, in numbers. */
    private static final int MOST_NUMBERS = 20_000_000;

    @Override
    public String summary() {
        return "Learns a sampling density from samples, level by level; needs no derivatives";
    }

    @Override
    public List<Option> options() {
        return List.of(LEVEL_SAMPLES, SequentialSampling.LIMIT);
    }

    @Override
    public Estimate estimate(LimitState g, Context context) {
        int n = g.dimension();
        long size = context.option(LEVEL_SAMPLES)
                .map(given -> given.whole("level_samples", 1))
                .orElse(Math.min(Math.max(1000L, 20L * n), MOST_NUMBERS / n));
        // A small budget must leave room for several levels and for the estimate itself.
        CrossEntropyLevels levels =
                new CrossEntropyLevels(g, (int) Math.max(100, Math.min(size, context.remainingCalls() / 12)), context);
        Optional<GaussianMixture> density = levels.learn();
        if (density.isEmpty()) {
            return levels.unseen();
        }
        return ImportanceSampler.estimate(g, density.get(), context)
                .note("the density was learned in " + levels.count() + " levels")
                .build();
    }
}

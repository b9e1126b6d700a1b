package io.betapoint.method.crossentropy;

import io.betapoint.algorithms.limitstate.RoundSize;
import io.betapoint.algorithms.region.RegionAudit;
import io.betapoint.algorithms.sampling.GaussianMixture;
import io.betapoint.algorithms.sampling.ImportanceSampler;
import io.betapoint.algorithms.sampling.SequentialSampling;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.SamplerDeclaration;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/**
 * The cross-entropy method (Rubinstein 1997) with a mixture of normals (Kurtz and Song 2013; Geyer, Papaioannou and
 * Straub 2019). {@link CrossEntropyLevels} learns a density q, and fresh samples of it give pf as the mean of I(g(u)
 * &lt;= 0) phi(u) / q(u).
 */
@Component(
        property = {
            Service.NAME + "=cross-entropy",
            SamplerDeclaration.CALLS + "=12000",
            SamplerDeclaration.MAX_DIMENSION + "=16"
        })
public final class CrossEntropy implements Method {
    private static final Option LEVEL_SAMPLES = Option.whole(
            "level_samples",
            100,
            1_000_000,
            "Samples at each level of learning (default: 1,000, or 20 for each variable)");

    /** In many variables a level is made smaller, so that its points take at most 160 MB. */
    private static final int MAX_LEVEL_NUMBERS = 20_000_000;

    /** A level of this size has an elite of 100 points, enough for several clusters in a few variables. */
    private static final long DEFAULT_LEVEL_SAMPLES = 1000L;

    /** In many variables a level grows, so that its elite has two points for each variable. */
    private static final long SAMPLES_PER_VARIABLE = 20L;

    /** A budget never makes a level smaller than this, which leaves an elite of ten points. */
    private static final int MIN_LEVEL_SAMPLES = 100;

    /** A small budget is divided into this many levels' worth: about eight to learn, and the rest for the estimate. */
    private static final int BUDGETED_LEVELS = 12;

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
                .orElse(Math.min(Math.max(DEFAULT_LEVEL_SAMPLES, SAMPLES_PER_VARIABLE * n), MAX_LEVEL_NUMBERS / n));
        long affordable = Math.max(MIN_LEVEL_SAMPLES, Math.min(size, context.remainingCalls() / BUDGETED_LEVELS));
        CrossEntropyLevels levels = new CrossEntropyLevels(
                g,
                (int) (context.option(LEVEL_SAMPLES).isPresent() ? affordable : RoundSize.filled(affordable, context)),
                context);
        Optional<GaussianMixture> density = levels.learn();
        if (density.isEmpty()) {
            return levels.unseen();
        }
        Estimate estimate = ImportanceSampler.estimate(g, density.get(), context)
                .note("the density was learned in " + levels.count() + " levels")
                .build();
        return RegionAudit.of(estimate, false, g, context);
    }
}

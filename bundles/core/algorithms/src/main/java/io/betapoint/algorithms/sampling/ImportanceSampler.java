package io.betapoint.algorithms.sampling;

import io.betapoint.algorithms.limitstate.RoundSize;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Sampler;
import io.betapoint.api.model.Block;
import io.betapoint.numerics.RandomStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Importance sampling of the model from a fixed density q: pf is the mean of I(g(u) &lt;= 0) phi(u) / q(u). A share of
 * the standard normal is mixed into q, which bounds the weights (Hesterberg 1995).
 */
public final class ImportanceSampler implements SequentialSampler, Sampler<ImportanceSampler.Summary> {

    /** At a usual cov of 2 for one sample, the pilot gives pf to 10%, which is enough to plan the next round. */
    private static final int PILOT_SAMPLES = 400;

    private final LimitState g;
    private final GaussianMixture density;
    private final Context context;
    private final FailureSamples failureSamples;
    private final Summary total = new Summary();
    private final UndefinedSamples undefined = new UndefinedSamples();
    private volatile Side side = Side.FAILURE;
    private boolean sideKnown;

    private ImportanceSampler(LimitState g, GaussianMixture density, Context context) {
        this.g = g;
        this.density = density.with(GaussianMixture.DEFENSIVE_SHARE, GaussianMixture.isotropic(g.dimension(), 1));
        this.context = context;
        this.failureSamples = new FailureSamples(g, context);
    }

    /** Obeys the analysis's samples, cov and budget. The method must declare {@link SequentialSampling#LIMIT}. */
    public static Estimate.Builder estimate(LimitState g, GaussianMixture density, Context context) {
        ImportanceSampler sampling = new ImportanceSampler(g, density, context);
        Estimate.Builder estimate =
                context.toleratingFailedCalls(() -> SequentialSampling.run(sampling, PILOT_SAMPLES, context));
        sampling.undefined.requireNegligible(sampling.scores().sum());
        return sampling.failureSamples.into(
                estimate, sampling.side, sampling.scores().mean());
    }

    @Override
    public void sample(long count) {
        try {
            if (count > 0) {
                context.sample(g, count, this);
            }
        } finally {
            if (!sideKnown) {
                side = total.safe.mean() < total.failed.mean() ? Side.SAFETY : Side.FAILURE;
                sideKnown = true;
            }
        }
    }

    @Override
    public long filled(long count) {
        return RoundSize.filled(count, context);
    }

    @Override
    public Side side() {
        return side;
    }

    @Override
    public SampleMean scores() {
        return side == Side.FAILURE ? total.failed : total.safe;
    }

    @Override
    public double upperBound() {
        return SequentialSampler.super.upperBound() / GaussianMixture.DEFENSIVE_SHARE;
    }

    @Override
    public void draw(long seed, Block u) {
        RandomStream random = new RandomStream(seed);
        for (int s = 0; s < u.size(); s++) {
            u.setPoint(s, density.draw(random));
        }
    }

    @Override
    public Summary summarize(Block u, Block values) {
        Summary block = new Summary();
        for (int s = 0; s < u.size(); s++) {
            double[] point = u.point(s);
            double weight = Math.exp(density.logWeight(point));
            block.failed.add(values.row(0)[s] <= 0 ? weight : 0);
            block.safe.add(values.row(0)[s] > 0 ? weight : 0);
            if (failureSamples.isWanted()) {
                double[] outputs = values.point(s);
                block.pendingSamples.add(() -> failureSamples.add(side, () -> point, outputs, weight));
            }
        }
        return block;
    }

    @Override
    public Summary summarizeWithUndefined(Block u, Block values, NotANumberException cause) {
        Summary block = summarize(u, values);
        for (int s = 0; s < u.size(); s++) {
            if (Double.isNaN(values.row(0)[s])) {
                double weight = Math.exp(density.logWeight(u.point(s)));
                block.pendingUndefined.add(() -> undefined.add(weight, cause));
            }
        }
        return block;
    }

    @Override
    public void add(Summary block) {
        total.failed.add(block.failed);
        total.safe.add(block.safe);
        block.pendingUndefined.forEach(Runnable::run);
        undefined.stopIfHopeless(scores().sum());
        if (sideKnown || total.failed.mean() <= total.safe.mean()) {
            block.pendingSamples.forEach(Runnable::run);
        }
        SequentialSampling.reportInterim(this, context);
        context.progress(
                "sampling",
                total.failed.count(),
                Math.max(total.failed.count(), context.analysis().samples().orElse(0)));
    }

    /** The scores of a block for both sides, and its samples, which are recorded later in the order of the blocks. */
    static final class Summary {
        final SampleMean failed = new SampleMean();
        final SampleMean safe = new SampleMean();
        final List<Runnable> pendingSamples = new ArrayList<>();
        final List<Runnable> pendingUndefined = new ArrayList<>();
    }
}

package io.betapoint.method.montecarlo;

import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.FailureSamples;
import io.betapoint.algorithms.sampling.SampledProbability;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.BinomialProportion;
import io.betapoint.numerics.BlockSize;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Samples independent replicates of a {@link SpaceFillingDesign}. The points within one are dependent, so the error is
 * estimated from the spread among the replicates.
 */
final class ReplicatedDesignSampler implements MonteCarloSampler {
    /** The replicates in a round. With 15 degrees of freedom, Student's quantile is within 9% of the normal one. */
    private static final int REPLICATES = 16;
    /** With fewer failures, about three a replicate, the spread is unreliable and the binomial interval is used. */
    private static final int MIN_FAILURES = 50;

    private final int dimension;
    private final Context context;
    private final FailureSamples failureSamples;
    private final BatchEvaluator model;
    private final @Nullable SobolSequenceGenerator sobol;
    private final List<BinomialProportion> replicates = new ArrayList<>();

    ReplicatedDesignSampler(LimitState g, boolean sobol, Context context, FailureSamples failureSamples) {
        this.dimension = g.dimension();
        this.context = context;
        this.failureSamples = failureSamples;
        this.model = new BatchEvaluator(g, context);
        this.sobol = sobol ? SpaceFillingDesign.sobol(dimension) : null;
    }

    /** Takes exactly this many more samples, in replicates of nearly equal size. */
    @Override
    public void sample(long more, long expectedTotal) {
        long allowed = Math.min(more, Math.max(1, context.remainingCalls()));
        long count = Math.max(Math.min(REPLICATES, allowed), (allowed - 1) / SpaceFillingDesign.MAX_POINTS + 1);
        for (long replicate = 0; replicate < count; replicate++) {
            replicates.add(replicate((int) ((allowed + replicate) / count)));
            reportInterim(context);
            context.progress("sampling", replicate + 1, count);
        }
        if (allowed < more) {
            sample(more - allowed, expectedTotal);
        }
    }

    private BinomialProportion replicate(int size) {
        SpaceFillingDesign design = new SpaceFillingDesign(dimension, size, sobol, context.nextSeed());
        long failures = 0;
        for (int left = size; left > 0; left -= BlockSize.capacity(dimension)) {
            List<double[]> points = Stream.generate(design::next)
                    .limit(Math.min(left, BlockSize.capacity(dimension)))
                    .toList();
            double[][] values = model.values(points.size(), points::get);
            for (int k = 0; k < values.length; k++) {
                double[] point = points.get(k);
                failures += values[k][0] <= 0 ? 1 : 0;
                failureSamples.add(Side.FAILURE, () -> point, values[k], 1);
            }
        }
        return new BinomialProportion(size, failures);
    }

    @Override
    public BinomialProportion count() {
        return new BinomialProportion(
                replicates.stream().mapToLong(BinomialProportion::samples).sum(),
                replicates.stream().mapToLong(BinomialProportion::failures).sum());
    }

    /** Returns empty while too few samples have failed, or too few have not. */
    @Override
    public Optional<SampledProbability> replicateEstimate() {
        BinomialProportion all = count();
        if (Math.min(all.failures(), all.samples() - all.failures()) < MIN_FAILURES) {
            return Optional.empty();
        }
        double[] squares = replicates.stream()
                .mapToDouble(replicate ->
                        Math.pow((double) replicate.failures() - all.pf() * (double) replicate.samples(), 2))
                .toArray();
        // All replicates may have the same count, so give each at least the variance 1 / 12 of rounding to an integer.
        double variance = Math.max(
                Arrays.stream(squares).sum() * replicates.size() / (replicates.size() - 1), replicates.size() / 12.0);
        double[] sizes = replicates.stream()
                .mapToDouble(replicate -> (double) replicate.samples())
                .toArray();
        double freedom = Math.pow((double) all.samples(), 2) / Vectors.dot(sizes, sizes);
        return Optional.of(
                new SampledProbability(Side.FAILURE, all.pf(), Math.sqrt(variance) / (double) all.samples(), freedom));
    }
}

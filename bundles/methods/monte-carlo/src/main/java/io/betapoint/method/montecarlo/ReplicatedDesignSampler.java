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

/** Independent copies of a design, whose spread gives the interval that the points of one cannot. */
final class ReplicatedDesignSampler implements MonteCarloSampler {
    private static final int COPIES = 16;
    /** With fewer failures than this the spread says too little, and the binomial interval stands. */
    private static final int LEAST_FAILURES = 50;

    private final int dimension;
    private final Context context;
    private final FailureSamples evidence;
    private final BatchEvaluator model;
    private final @Nullable SobolSequenceGenerator sobol;
    private final List<BinomialProportion> copies = new ArrayList<>();

    ReplicatedDesignSampler(LimitState g, boolean sobol, Context context, FailureSamples evidence) {
        this.dimension = g.dimension();
        this.context = context;
        this.evidence = evidence;
        this.model = new BatchEvaluator(g);
        this.sobol = sobol ? SpaceFillingDesign.sobol(dimension) : null;
    }

    /** Takes exactly this many more samples, in copies of nearly equal size. */
    @Override
    public void sample(long more, long expectedTotal) {
        long allowed = Math.min(more, Math.max(1, context.remainingCalls()));
        long count = Math.max(Math.min(COPIES, allowed), (allowed - 1) / SpaceFillingDesign.MOST_POINTS + 1);
        for (long copy = 0; copy < count; copy++) {
            copies.add(copy((int) ((allowed + copy) / count)));
            show(context);
            context.progress("sampling", copy + 1, count);
        }
        if (allowed < more) {
            sample(more - allowed, expectedTotal);
        }
    }

    private BinomialProportion copy(int size) {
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
                evidence.add(Side.FAILURE, () -> point, values[k], 1);
            }
        }
        return new BinomialProportion(size, failures);
    }

    @Override
    public BinomialProportion count() {
        return new BinomialProportion(
                copies.stream().mapToLong(BinomialProportion::samples).sum(),
                copies.stream().mapToLong(BinomialProportion::failures).sum());
    }

    /** Empty while either side has too few samples. */
    @Override
    public Optional<SampledProbability> spread() {
        BinomialProportion all = count();
        if (Math.min(all.failures(), all.samples() - all.failures()) < LEAST_FAILURES) {
            return Optional.empty();
        }
        double[] squares = copies.stream()
                .mapToDouble(copy -> Math.pow((double) copy.failures() - all.pf() * (double) copy.samples(), 2))
                .toArray();
        // A design can give every copy the same count, which is still uncertain by a part of one failure.
        double variance =
                Math.max(Arrays.stream(squares).sum() * copies.size() / (copies.size() - 1), copies.size() / 12.0);
        double[] sizes =
                copies.stream().mapToDouble(copy -> (double) copy.samples()).toArray();
        double freedom = Math.pow((double) all.samples(), 2) / Vectors.dot(sizes, sizes);
        return Optional.of(
                new SampledProbability(Side.FAILURE, all.pf(), Math.sqrt(variance) / (double) all.samples(), freedom));
    }
}

package io.betapoint.method.montecarlo;

import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.FailureSamples;
import io.betapoint.algorithms.sampling.SampledProbability;
import io.betapoint.algorithms.sampling.UndefinedSamples;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.BinomialProportion;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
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
    private final UndefinedSamples undefined;
    private final BatchEvaluator model;
    private final @Nullable SobolSequenceGenerator sobol;
    private final List<BinomialProportion> replicates = new ArrayList<>();

    /** The failures so far, which include those of an unfinished replicate. */
    private long failures;

    ReplicatedDesignSampler(
            LimitState g, boolean sobol, Context context, FailureSamples failureSamples, UndefinedSamples undefined) {
        this.undefined = undefined;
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
        List<Replicate> round = LongStream.range(0, count)
                .mapToObj(k -> new Replicate((int) ((allowed + k) / count), context.nextSeed()))
                .toList();
        // A block runs on from one replicate into the next, so that small replicates share their rounds of calls.
        List<Replicate> owners = new ArrayList<>();
        for (Replicate replicate : round) {
            for (int k = 0; k < replicate.size; k++) {
                owners.add(replicate);
                if (owners.size() == model.capacity()) {
                    evaluate(owners, expectedTotal);
                }
            }
        }
        evaluate(owners, expectedTotal);
        if (allowed < more) {
            sample(more - allowed, expectedTotal);
        }
    }

    /** Evaluates the next point of each of these replicates, and empties the list. */
    private void evaluate(List<Replicate> owners, long expectedTotal) {
        List<double[]> points =
                owners.stream().map(owner -> owner.design.next()).toList();
        double[][] values = model.valuesOrNaN(points.size(), points::get);
        for (int k = 0; k < values.length; k++) {
            double[] point = points.get(k);
            Replicate owner = owners.get(k);
            if (Double.isNaN(values[k][0])) {
                undefined.add(1, model.undefined().orElseThrow());
            }
            owner.failures += values[k][0] <= 0 ? 1 : 0;
            failures += values[k][0] <= 0 ? 1 : 0;
            failureSamples.add(Side.FAILURE, () -> point, values[k], 1);
            if (++owner.samples == owner.size) {
                replicates.add(new BinomialProportion(owner.size, owner.failures));
                reportInterim(context);
                context.progress("sampling", count().samples(), Math.max(count().samples(), expectedTotal));
            }
        }
        owners.clear();
        undefined.stopIfHopeless((double) failures);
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

    /** A design, and its counts while it is being sampled. */
    private final class Replicate {
        final int size;
        final SpaceFillingDesign design;
        int samples;
        long failures;

        Replicate(int size, long seed) {
            this.size = size;
            this.design = new SpaceFillingDesign(dimension, size, sobol, seed);
        }
    }
}

package io.betapoint.method.montecarlo;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.FailureSamples;
import io.betapoint.algorithms.sampling.UndefinedSamples;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.FailureCounter;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Sampler;
import io.betapoint.api.model.Block;
import io.betapoint.numerics.BinomialProportion;
import io.betapoint.numerics.NormalStream;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Counts the failures among independent samples. It keeps points only if mode shares or sensitivities need them. */
final class IndependentSampler implements MonteCarloSampler, FailureCounter {
    private final LimitState g;
    private final Context context;
    private final FailureSamples failureSamples;
    private final UndefinedSamples undefined;
    private BinomialProportion count = new BinomialProportion(0, 0);
    private long expected;

    IndependentSampler(LimitState g, Context context, FailureSamples failureSamples, UndefinedSamples undefined) {
        this.undefined = undefined;
        this.g = g;
        this.context = context;
        this.failureSamples = failureSamples;
    }

    @Override
    public void sample(long more, long expectedTotal) {
        expected = Math.max(expectedTotal, count.samples() + more);
        if (failureSamples.isWanted()) {
            context.sample(g, more, new RecordingSampler());
        } else {
            context.count(g, more, this);
        }
    }

    @Override
    public BinomialProportion count() {
        return count;
    }

    @Override
    public void addUndefined(int samples, NotANumberException cause) {
        undefined.addUnweighted(samples, cause);
        undefined.stopIfHopeless((double) count.failures());
    }

    @Override
    public void add(int samples, int[] failures) {
        count = new BinomialProportion(count.samples() + samples, count.failures() + failures[0]);
        reportInterim(context);
        context.progress("sampling", count.samples(), expected);
    }

    /** Counts like {@link Context#count}, and also records the failed samples, in the order of their blocks. */
    private final class RecordingSampler implements Sampler<Runnable> {

        @Override
        public void draw(long seed, Block u) {
            new NormalStream(seed).fill(u);
        }

        @Override
        public Runnable summarize(Block u, Block values) {
            int samples = u.size();
            int[] failed = IntStream.range(0, u.size())
                    .filter(s -> values.row(0)[s] <= 0)
                    .toArray();
            double[][] points = Arrays.stream(failed).mapToObj(u::point).toArray(double[][]::new);
            double[][] rows = Arrays.stream(failed).mapToObj(values::point).toArray(double[][]::new);
            return () -> {
                IntStream.range(0, rows.length)
                        .forEach(k -> failureSamples.add(Side.FAILURE, () -> points[k], rows[k], 1));
                IndependentSampler.this.add(samples, new int[] {failed.length});
            };
        }

        @Override
        public Runnable summarizeWithUndefined(Block u, Block values, NotANumberException cause) {
            Runnable others = summarize(u, values);
            long samples = Arrays.stream(values.row(0), 0, u.size())
                    .filter(Double::isNaN)
                    .count();
            return () -> {
                others.run();
                addUndefined((int) samples, cause);
            };
        }

        @Override
        public void add(Runnable block) {
            block.run();
        }
    }
}

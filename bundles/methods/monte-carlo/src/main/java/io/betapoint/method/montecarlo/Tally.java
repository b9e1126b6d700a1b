package io.betapoint.method.montecarlo;

import io.betapoint.api.method.Context;
import io.betapoint.api.method.FailureCounter;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Sampler;
import io.betapoint.api.model.Block;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Proportion;
import io.betapoint.numerics.sampling.Evidence;
import io.betapoint.numerics.sampling.Side;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Draws samples, and keeps nothing of them but two counts and what the evidence wants. */
final class Tally implements Counter {
    private final LimitState g;
    private final Context context;
    private final Evidence evidence;
    private Proportion count = new Proportion(0, 0);
    private long expected;

    Tally(LimitState g, Context context, Evidence evidence) {
        this.g = g;
        this.context = context;
        this.evidence = evidence;
    }

    @Override
    public void sample(long more, long expectedTotal) {
        expected = Math.max(expectedTotal, count.samples() + more);
        if (evidence.isWanted()) {
            context.sample(g, more, new Keeping());
        } else {
            context.sample(g, more, new Counting());
        }
    }

    @Override
    public Proportion count() {
        return count;
    }

    /** Needs nothing of a block but its counts, which lets an executor take it elsewhere. */
    private final class Counting implements FailureCounter<Proportion> {
        @Override
        public void draw(long seed, Block u) {
            new NormalStream(seed).fill(u);
        }

        @Override
        public Proportion summarize(Block u, Block values) {
            double[] g = values.row(0);
            int failures = 0;
            for (int s = 0; s < u.size(); s++) {
                failures += g[s] <= 0 ? 1 : 0;
            }
            return new Proportion(u.size(), failures);
        }

        @Override
        public Proportion counted(int samples, int[] failures) {
            return new Proportion(samples, failures[0]);
        }

        @Override
        public void add(Proportion block) {
            count = new Proportion(count.samples() + block.samples(), count.failures() + block.failures());
            context.progress("sampling", count.samples(), expected);
        }
    }

    /** Also shows the failures to the evidence, in their block's turn. */
    private final class Keeping implements Sampler<Runnable> {
        private final Counting counting = new Counting();

        @Override
        public void draw(long seed, Block u) {
            counting.draw(seed, u);
        }

        @Override
        public Runnable summarize(Block u, Block values) {
            Proportion block = counting.summarize(u, values);
            int[] failed = IntStream.range(0, u.size())
                    .filter(s -> values.row(0)[s] <= 0)
                    .toArray();
            double[][] points = Arrays.stream(failed).mapToObj(u::point).toArray(double[][]::new);
            double[][] rows = Arrays.stream(failed).mapToObj(values::point).toArray(double[][]::new);
            return () -> {
                IntStream.range(0, rows.length).forEach(k -> evidence.add(Side.FAILURE, () -> points[k], rows[k], 1));
                counting.add(block);
            };
        }

        @Override
        public void add(Runnable block) {
            block.run();
        }
    }
}

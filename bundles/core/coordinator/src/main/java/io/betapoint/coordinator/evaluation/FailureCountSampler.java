package io.betapoint.coordinator.evaluation;

import io.betapoint.api.method.FailureCounter;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Sampler;
import io.betapoint.api.model.Block;
import io.betapoint.numerics.NormalStream;
import java.util.Optional;
import java.util.function.LongFunction;

/**
 * The sampler of crude Monte Carlo: it draws independent standard normal points, and keeps only the number of failures
 * in each block.
 */
public final class FailureCountSampler implements Sampler<FailureCountSampler.Count> {
    private final FailureCounter counter;

    public FailureCountSampler(FailureCounter counter) {
        this.counter = counter;
    }

    /**
     * A function from a block's number to its counts, for use by one thread. Where it can, it draws physical values
     * directly.
     */
    public static LongFunction<Count> counting(LimitState g, BlockPlan plan) {
        FailureCountSampler sampler = new FailureCountSampler((samples, failures) -> {});
        Optional<LongFunction<Block>> direct =
                g instanceof StandardLimitState real ? real.directSamples(plan) : Optional.empty();
        if (direct.isEmpty()) {
            return BlockSampling.summaries(g, sampler, plan);
        }
        int outputs = BlockSampling.outputs(g);
        return block -> count(direct.get().apply(block), outputs, plan.size(block));
    }

    @Override
    public void draw(long seed, Block u) {
        new NormalStream(seed).fill(u);
    }

    @Override
    public Count summarize(Block u, Block values) {
        return count(values, values.variables(), u.size());
    }

    @Override
    public void add(Count block) {
        counter.add(block.samples(), block.failures());
    }

    private static Count count(Block values, int outputs, int samples) {
        int[] failures = new int[outputs];
        for (int row = 0; row < outputs; row++) {
            double[] g = values.row(row);
            int failed = 0;
            for (int s = 0; s < samples; s++) {
                failed += g[s] <= 0 ? 1 : 0;
            }
            failures[row] = failed;
        }
        return new Count(samples, failures);
    }

    /** The number of failures of g, followed by that of each mode. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Count(int samples, int[] failures) {}
}

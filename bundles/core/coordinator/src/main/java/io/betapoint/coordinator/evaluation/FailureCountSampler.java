package io.betapoint.coordinator.evaluation;

import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.FailureCounter;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Sampler;
import io.betapoint.api.model.Block;
import io.betapoint.numerics.NormalStream;
import java.util.Arrays;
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
        Optional<LongFunction<ModelEvaluator.Draws>> direct =
                g instanceof StandardLimitState real ? real.directSamples(plan) : Optional.empty();
        if (direct.isEmpty()) {
            return BlockSampling.summaries(g, sampler, plan);
        }
        int outputs = BatchEvaluator.outputs(g);
        return block -> {
            ModelEvaluator.Draws draws = direct.get().apply(block);
            return count(draws.values(), outputs, plan.size(block), draws.cause());
        };
    }

    @Override
    public void draw(long seed, Block u) {
        new NormalStream(seed).fill(u);
    }

    @Override
    public Count summarize(Block u, Block values) {
        return count(values, values.variables(), u.size(), Optional.empty());
    }

    @Override
    public Count summarizeWithUndefined(Block u, Block values, NotANumberException cause) {
        return count(values, values.variables(), u.size(), Optional.of(cause));
    }

    @Override
    public void add(Count block) {
        block.addTo(counter);
    }

    private static Count count(Block values, int outputs, int samples, Optional<NotANumberException> cause) {
        int[] failures = new int[outputs];
        for (int row = 0; row < outputs; row++) {
            double[] g = values.row(row);
            int failed = 0;
            for (int s = 0; s < samples; s++) {
                failed += g[s] <= 0 ? 1 : 0;
            }
            failures[row] = failed;
        }
        long undefined = cause.isEmpty()
                ? 0
                : Arrays.stream(values.row(0), 0, samples).filter(Double::isNaN).count();
        return new Count(samples, failures, (int) undefined, cause);
    }

    /**
     * The counts of one block.
     *
     * @param failures the number of failures of g, followed by that of each mode
     * @param cause the model's error, if any sample is undefined
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Count(int samples, int[] failures, int undefined, Optional<NotANumberException> cause) {
        public Count(int samples, int[] failures) {
            this(samples, failures, 0, Optional.empty());
        }

        public void addTo(FailureCounter counter) {
            counter.add(samples, failures);
            cause.ifPresent(error -> counter.addUndefined(undefined, error));
        }
    }
}

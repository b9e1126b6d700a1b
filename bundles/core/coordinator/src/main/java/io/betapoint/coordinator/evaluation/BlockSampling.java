package io.betapoint.coordinator.evaluation;

import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Sampler;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.Supplier;

/**
 * Runs a sampler on several threads. Each block is drawn from its own seed and added in the order of its number, so
 * neither the result nor the first failure depends on the threads.
 */
public final class BlockSampling<T> {
    /** Bounds a merged block, for each point of which a remote executor holds a request and a reply in memory. */
    private static final int MAX_MERGED_POINTS = 1 << 17;
    /** Bounds the points of a merged block at 16 MB in many dimensions. */
    private static final int MAX_MERGED_COORDINATES = 1 << 21;

    private final LimitState g;
    private final Sampler<T> sampler;
    private final BlockPlan plan;
    private final Map<Long, T> waiting = new HashMap<>();
    private long nextToAdd;

    public BlockSampling(LimitState g, Sampler<T> sampler, BlockPlan plan) {
        this.g = g;
        this.sampler = sampler;
        this.plan = plan;
    }

    /** A function from a block's number to its summary, for use by one thread. */
    static <T> LongFunction<T> summaries(LimitState g, Sampler<T> sampler, BlockPlan plan) {
        Block u = Block.of(g.dimension(), plan.capacity());
        Block values = Block.of(BatchEvaluator.outputs(g), plan.capacity());
        Evaluator evaluator = g.evaluator(plan.capacity());
        return block -> {
            u.resize(plan.size(block));
            sampler.draw(plan.seed(block), u);
            return summarize(sampler, u, values, evaluate(evaluator, u, values));
        };
    }

    /** Returns the model's error if a point has no value. */
    private static Optional<NotANumberException> evaluate(Evaluator evaluator, Block u, Block values) {
        Arrays.fill(values.row(0), 0, u.size(), Double.NaN);
        try {
            evaluator.evaluate(u, values);
            return Optional.empty();
        } catch (NotANumberException e) {
            return Optional.of(e);
        }
    }

    private static <T> T summarize(Sampler<T> sampler, Block u, Block values, Optional<NotANumberException> cause) {
        return cause.isPresent() && Arrays.stream(values.row(0), 0, u.size()).anyMatch(Double::isNaN)
                ? sampler.summarizeWithUndefined(u, values, cause.get())
                : sampler.summarize(u, values);
    }

    public void run(int threads) {
        run(threads, () -> summaries(g, sampler, plan));
    }

    /** Runs with another function from a block's number to its summary. Each thread gets its own from the supplier. */
    public void run(int threads, Supplier<LongFunction<T>> summaries) {
        ParallelTasks.run(threads, plan.blocks(), summaries, (summary, block) -> add(block, summary.apply(block)));
    }

    /**
     * Merges many blocks into one evaluation, for a remote executor that waits in a queue for each. The sampler sees
     * the same blocks as otherwise.
     */
    public void runMerged() {
        int capacity = plan.capacity();
        int merged = (int) Math.max(
                1,
                Math.min(
                        plan.blocks(), Math.min(MAX_MERGED_POINTS, MAX_MERGED_COORDINATES / g.dimension()) / capacity));
        Block u = Block.of(g.dimension(), capacity);
        Block values = Block.of(BatchEvaluator.outputs(g), capacity);
        Block allU = Block.of(u.variables(), merged * capacity);
        Block allValues = Block.of(values.variables(), merged * capacity);
        Evaluator evaluator = g.evaluator(merged * capacity);
        for (long first = 0; first < plan.blocks(); first += merged) {
            int blocks = (int) Math.min(merged, plan.blocks() - first);
            for (int k = 0; k < blocks; k++) {
                u.resize(plan.size(first + k));
                sampler.draw(plan.seed(first + k), u);
                copy(u, 0, allU, k * capacity, u.size());
                allU.resize(k * capacity + u.size());
            }
            Optional<NotANumberException> cause = evaluate(evaluator, allU, allValues);
            for (int k = 0; k < blocks; k++) {
                u.resize(plan.size(first + k));
                copy(allU, k * capacity, u, 0, u.size());
                copy(allValues, k * capacity, values, 0, u.size());
                sampler.add(summarize(sampler, u, values, cause));
            }
        }
    }

    private static void copy(Block source, int from, Block target, int to, int points) {
        for (int row = 0; row < source.variables(); row++) {
            System.arraycopy(source.row(row), from, target.row(row), to, points);
        }
    }

    private synchronized void add(long block, T summary) {
        waiting.put(block, summary);
        // If the sampler throws, its block has been removed without advancing the count, so no later block is added.
        for (T next = waiting.remove(nextToAdd); next != null; next = waiting.remove(++nextToAdd)) {
            sampler.add(next);
        }
    }
}

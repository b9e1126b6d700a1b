package io.betapoint.coordinator.evaluation;

import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.Sampler;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.Supplier;

/**
 * Runs a sampler on several threads. Block k is drawn from a seed of its own and added in its turn, so neither the
 * outcome nor the first failure depends on the threads.
 */
public final class BlockSampling<T> {
    private static final int MOST_POINTS = 1 << 17;
    private static final int MOST_NUMBERS = 1 << 21;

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

    /** The rows that a sampler is given: g, and the modes of a system. */
    public static int outputs(LimitState g) {
        return 1 + g.ability(Modes.class).map(system -> system.names().size()).orElse(0);
    }

    /** Draws, evaluates and summarizes blocks by their number, on one thread. */
    static <T> LongFunction<T> summaries(LimitState g, Sampler<T> sampler, BlockPlan plan) {
        Block u = Block.of(g.dimension(), plan.capacity());
        Block values = Block.of(outputs(g), plan.capacity());
        Evaluator evaluator = g.evaluator(plan.capacity());
        return block -> {
            u.resize(plan.size(block));
            sampler.draw(plan.seed(block), u);
            evaluator.evaluate(u, values);
            return sampler.summarize(u, values);
        };
    }

    public void run(int threads) {
        run(threads, () -> summaries(g, sampler, plan));
    }

    /** Runs with a quicker way to the sampler's summaries, of which each thread makes its own. */
    public void run(int threads, Supplier<LongFunction<T>> summaries) {
        ParallelTasks.run(threads, plan.blocks(), summaries, (summary, block) -> add(block, summary.apply(block)));
    }

    /** Hands the model many blocks as one, for an executor to which each batch means a wait in a queue. */
    public void runTogether() {
        int capacity = plan.capacity();
        int together = (int) Math.max(
                1, Math.min(plan.blocks(), Math.min(MOST_POINTS, MOST_NUMBERS / g.dimension()) / capacity));
        Block u = Block.of(g.dimension(), capacity);
        Block values = Block.of(outputs(g), capacity);
        Block allU = Block.of(u.variables(), together * capacity);
        Block allValues = Block.of(values.variables(), together * capacity);
        Evaluator evaluator = g.evaluator(together * capacity);
        for (long first = 0; first < plan.blocks(); first += together) {
            int blocks = (int) Math.min(together, plan.blocks() - first);
            for (int k = 0; k < blocks; k++) {
                u.resize(plan.size(first + k));
                sampler.draw(plan.seed(first + k), u);
                copy(u, 0, allU, k * capacity, u.size());
                allU.resize(k * capacity + u.size());
            }
            evaluator.evaluate(allU, allValues);
            for (int k = 0; k < blocks; k++) {
                u.resize(plan.size(first + k));
                copy(allU, k * capacity, u, 0, u.size());
                copy(allValues, k * capacity, values, 0, u.size());
                sampler.add(sampler.summarize(u, values));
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
        // If the sampler throws, its block is gone from here, and so none after it is added.
        for (T next = waiting.remove(nextToAdd); next != null; next = waiting.remove(++nextToAdd)) {
            sampler.add(next);
        }
    }
}

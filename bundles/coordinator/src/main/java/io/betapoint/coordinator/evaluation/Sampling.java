package io.betapoint.coordinator.evaluation;

import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.Sampler;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Runs a sampler on several threads. Block k is drawn from a seed of its own and added in its turn, so neither the
 * outcome nor the first failure depends on the threads.
 */
public final class Sampling<T> {
    private final LimitState g;
    private final Sampler<T> sampler;
    private final BlockPlan plan;
    private final AtomicLong nextToDraw = new AtomicLong();
    private final Map<Long, T> waiting = new HashMap<>();
    private long nextToAdd;
    private long failedBlock = Long.MAX_VALUE;
    private volatile @Nullable Throwable failure;

    public Sampling(LimitState g, Sampler<T> sampler, BlockPlan plan) {
        this.g = g;
        this.sampler = sampler;
        this.plan = plan;
    }

    /** The rows that a sampler is given: g, and the modes of a system. */
    public static int outputs(LimitState g) {
        return 1 + g.ability(Modes.class).map(system -> system.names().size()).orElse(0);
    }

    public void run(int threads) {
        List<Thread> helpers = new ArrayList<>();
        for (int k = 1; k < Math.min(threads, plan.blocks()); k++) {
            Thread helper = new Thread(this::work, "betapoint-sampling-" + k);
            helper.start();
            helpers.add(helper);
        }
        work();
        helpers.forEach(this::await);
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
    }

    /** Waits through an interrupt, since a helper must not outlive the model that it is calling. */
    private void await(Thread helper) {
        boolean interrupted = false;
        while (helper.isAlive()) {
            try {
                helper.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void work() {
        long blocks = plan.blocks();
        int capacity = plan.capacity();
        long block = blocks;
        try {
            Block u = Block.of(g.dimension(), capacity);
            Block values = Block.of(outputs(g), capacity);
            Evaluator evaluator = g.evaluator(capacity);
            while (failure == null && (block = nextToDraw.getAndIncrement()) < blocks) {
                u.resize(plan.size(block));
                sampler.draw(plan.seed(block), u);
                evaluator.evaluate(u, values);
                add(block, sampler.summarize(u, values));
            }
        } catch (RuntimeException | Error e) {
            fail(block, e);
        }
    }

    private synchronized void add(long block, T summary) {
        waiting.put(block, summary);
        // If the sampler throws, its block is gone from here, and so none after it is added.
        for (T next = waiting.remove(nextToAdd); next != null; next = waiting.remove(++nextToAdd)) {
            sampler.add(next);
        }
    }

    private synchronized void fail(long block, Throwable cause) {
        if (block < failedBlock) {
            failedBlock = block;
            failure = cause;
        }
    }
}

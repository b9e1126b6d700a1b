package io.betapoint.coordinator.evaluation;

import io.betapoint.numerics.BlockSize;
import io.betapoint.numerics.Seeds;

/** Divides a number of samples into blocks. Each block has a seed of its own, so any thread or machine can draw it. */
public record BlockPlan(long count, long seed, int capacity) {
    public static BlockPlan of(long count, long seed, int dimension, int batch) {
        return new BlockPlan(count, seed, (int) Math.max(1, Math.min(count, BlockSize.capacity(dimension, batch))));
    }

    public long blocks() {
        return count / capacity + (count % capacity == 0 ? 0 : 1);
    }

    public int size(long block) {
        return (int) Math.min(capacity, count - block * capacity);
    }

    public long seed(long block) {
        return Seeds.derive(seed, block);
    }
}

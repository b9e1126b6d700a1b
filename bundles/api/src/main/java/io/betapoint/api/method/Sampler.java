package io.betapoint.api.method;

import io.betapoint.api.model.Block;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Draws and summarizes the blocks of {@link Context#sample}. Several threads draw and summarize at once. The summaries
 * are added one at a time in a fixed order, so the result is the same on any number of threads.
 *
 * @param <T> the summary of a block
 */
@ConsumerType
public interface Sampler<T> {
    /** Fills the block with points in standard space that depend on the seed alone. */
    void draw(long seed, Block u);

    /**
     * Condenses a block and its values. Both are reused afterwards.
     *
     * @param values g in the first row; for a system, its {@link Modes} in the next
     */
    T summarize(Block u, Block values);

    void add(T summary);
}

package io.betapoint.api.method;

import io.betapoint.api.model.Block;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A method's part in {@link Context#sample}. Blocks are drawn and summarized at the same time on several threads, and
 * added one at a time in a fixed order, so the outcome is the same on any number of threads.
 *
 * @param <T> what the method keeps of a block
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

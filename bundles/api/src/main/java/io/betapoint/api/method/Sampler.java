package io.betapoint.api.method;

import io.betapoint.api.NotANumberException;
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

    /**
     * Condenses a block in which g is NaN at some points. By default that ends the analysis. A sampler may go on while
     * such points cannot matter to pf.
     *
     * @param cause the model's error at a point without a value
     */
    default T summarizeWithUndefined(Block u, Block values, NotANumberException cause) {
        throw cause;
    }
}

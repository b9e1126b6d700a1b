package io.betapoint.api.method;

import io.betapoint.api.NotANumberException;
import org.osgi.annotation.versioning.ConsumerType;

/** Receives the counts of {@link Context#count}, one block at a time and in a fixed order. */
@ConsumerType
@FunctionalInterface
public interface FailureCounter {
    /**
     * Adds a block.
     *
     * @param failures the number of samples at or below zero: for g first, and then for each of a system's {@link
     *     Modes}
     */
    void add(int samples, int[] failures);

    /**
     * Follows {@link #add} for a block in which g was NaN at this many samples, none of which was counted as a failure.
     * By default that ends the analysis. A counter may go on while such samples cannot matter to pf.
     */
    default void addUndefined(int samples, NotANumberException cause) {
        throw cause;
    }
}

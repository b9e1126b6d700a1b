package io.betapoint.api.method;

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
}

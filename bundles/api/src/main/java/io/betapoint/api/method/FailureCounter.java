package io.betapoint.api.method;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A sampler that draws independent standard normal points, as {@code NormalStream.fill} does, and keeps nothing of a
 * block but its failures. An executor may then draw and count on another machine, and send back the counts alone.
 *
 * @param <T> what the method keeps of a block
 */
@ConsumerType
public interface FailureCounter<T> extends Sampler<T> {
    /**
     * What {@link #summarize} would have made of a block.
     *
     * @param failures the points at or below zero: of g first, and then of each of a system's {@link Modes}
     */
    T counted(int samples, int[] failures);
}

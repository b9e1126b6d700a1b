package io.betapoint.probability.transform;

import io.betapoint.api.model.Block;
import io.betapoint.numerics.NormalStream;

/** Draws samples of the physical variables without storing them in standard space first. */
@FunctionalInterface
public interface DirectSampler {
    /** Fills x with exactly what {@link Transformation#samplesToPhysical} would make of the stream's next block. */
    void draw(NormalStream stream, Block x);
}

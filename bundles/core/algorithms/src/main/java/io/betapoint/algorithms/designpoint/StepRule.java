package io.betapoint.algorithms.designpoint;

import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Chooses the next point of a {@link DesignPointIteration}. Each search has its own instance, which may keep state. */
@FunctionalInterface
public interface StepRule {
    /**
     * The next point, or empty if none is better.
     *
     * @param trial g at a point that may be given up again: NaN where the model has no value
     */
    Optional<double[]> next(Linearization at, ToDoubleFunction<double[]> trial);
}

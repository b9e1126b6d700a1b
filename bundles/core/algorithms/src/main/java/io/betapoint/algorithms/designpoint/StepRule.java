package io.betapoint.algorithms.designpoint;

import java.util.Optional;

/** Chooses the next point of a {@link DesignPointIteration}. Each search has its own instance, which may keep state. */
@FunctionalInterface
public interface StepRule {
    /** The next point, or empty if none is better. */
    Optional<double[]> next(Linearization at, TrialFunction trial);
}

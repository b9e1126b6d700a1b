package io.betapoint.numerics.search;

import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** A solver's own part in a {@link Descent}: where to go next. One serves one search, so it may keep state. */
@FunctionalInterface
public interface Stepper {
    /**
     * The next point, or empty if none is better.
     *
     * @param trial g at a point that may be given up again: NaN where the model has no value
     */
    Optional<double[]> next(Iterate at, ToDoubleFunction<double[]> trial);
}

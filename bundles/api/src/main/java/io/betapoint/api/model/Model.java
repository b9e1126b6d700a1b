package io.betapoint.api.model;

import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Names;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A function from the physical variables to named outputs, made for one analysis. One call gives all outputs. Where it
 * has no value it writes NaN or throws {@link ModelFailedException}.
 */
@ConsumerType
public interface Model extends AutoCloseable {
    Names outputs();

    /** A new evaluator for blocks of up to {@code capacity} points. Several may run at once. */
    Evaluator evaluator(int capacity);

    /** An extra ability, such as {@link Differentiable}. A model has those that it implements. */
    default <T> Optional<T> ability(Class<T> type) {
        return type.isInstance(this) ? Optional.of(type.cast(this)) : Optional.empty();
    }

    /** Says why an output is NaN at x, if that is known without another model call. */
    default Optional<String> explain(double[] x) {
        return Optional.empty();
    }

    @Override
    default void close() {}
}

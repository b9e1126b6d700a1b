package io.betapoint.api.model;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Service;
import io.betapoint.api.Spec;
import org.osgi.annotation.versioning.ConsumerType;

/** A service that makes models from the {@code model} mapping of a problem. */
@ConsumerType
public interface ModelProvider extends Service {
    /**
     * Validates the settings and makes the model. {@code check} calls this too, so it must run nothing yet.
     *
     * @param settings the mapping without its {@code provider}
     * @throws BadInputException if the settings are wrong
     */
    Model create(Spec settings, ModelScope scope);

    /**
     * Whether a design study may make one more model, whose {@link ModelScope#variables} include the design variables
     * and the constants that depend on them. It asks that model only for {@link Differentiable gradients}, which then
     * give the derivatives by the design too. Where a setting needs one of them as a constant, {@link #create} throws
     * {@link BadInputException}, and the study takes differences.
     */
    default boolean takesDesignVariablesAsInputs() {
        return false;
    }
}

package io.betapoint.api;

import org.jspecify.annotations.Nullable;

/** The model gave no value at some point. The message names the inputs there. */
public class ModelFailedException extends BetapointException {
    public ModelFailedException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}

package io.betapoint.api;

import org.jspecify.annotations.Nullable;

/**
 * The model gave NaN at a point, or its call failed there, and all other points that were asked for with it have their
 * values. A method may go on without the point, but must give a warning unless it cannot matter to pf.
 */
public final class NotANumberException extends ModelFailedException {
    public NotANumberException(String message) {
        super(message, null);
    }

    public NotANumberException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}

package io.betapoint.api;

import org.jspecify.annotations.Nullable;

/** Ends an analysis without a result. The message is written for the user. */
public class BetapointException extends RuntimeException {
    public BetapointException(String message) {
        super(message);
    }

    public BetapointException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}

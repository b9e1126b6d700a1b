package io.betapoint.api;

/** The model ran and returned NaN. A search may step back from such a point and go on, but must then give a warning. */
public final class NotANumberException extends ModelFailedException {
    public NotANumberException(String message) {
        super(message, null);
    }
}

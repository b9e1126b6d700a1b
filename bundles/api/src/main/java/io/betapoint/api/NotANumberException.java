package io.betapoint.api;

/** The model ran and returned NaN. A search that overshot may step back from such a point, and must then warn. */
public final class NotANumberException extends ModelFailedException {
    public NotANumberException(String message) {
        super(message, null);
    }
}

package io.betapoint.api;

/** A problem or an option is wrong. The message reads {@code file:line: what is wrong; what would be right}. */
public final class BadInputException extends BetapointException {
    private final Place place;
    private final String reason;

    public BadInputException(Place place, String reason) {
        super(place.source().isEmpty() ? reason : place + ": " + reason);
        this.place = place;
        this.reason = reason;
    }

    public Place place() {
        return place;
    }

    /** The message without the place. */
    public String reason() {
        return reason;
    }
}

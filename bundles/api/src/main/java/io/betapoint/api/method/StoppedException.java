package io.betapoint.api.method;

import io.betapoint.api.BetapointException;
import io.betapoint.api.Warning;

/**
 * The budget is spent or the user has cancelled. A method that has a partial result catches this, and returns an
 * inconclusive estimate with its warning. Otherwise the coordinator does so.
 */
public final class StoppedException extends BetapointException {
    private final Warning warning;

    public StoppedException(Warning warning) {
        super(warning.message());
        this.warning = warning;
    }

    /** The stop that the user has asked for. */
    public static StoppedException cancelled() {
        return new StoppedException(new Warning("cancelled", "the analysis was cancelled before it had finished"));
    }

    public Warning warning() {
        return warning;
    }
}

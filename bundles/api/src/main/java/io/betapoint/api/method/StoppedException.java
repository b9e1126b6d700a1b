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

    public Warning warning() {
        return warning;
    }
}

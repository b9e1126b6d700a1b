package io.betapoint.api;

import java.util.List;

/** An analysis of a sweep failed after others had finished. It holds their results, and the failure as its cause. */
public final class UnfinishedSweepException extends BetapointException {
    private final transient List<Result> finished;

    public UnfinishedSweepException(List<Result> finished, BetapointException cause) {
        super("the sweep stopped at its value " + (finished.size() + 1) + ": " + cause.getMessage(), cause);
        this.finished = List.copyOf(finished);
    }

    /** The results for the first values. */
    public List<Result> finished() {
        return finished;
    }
}

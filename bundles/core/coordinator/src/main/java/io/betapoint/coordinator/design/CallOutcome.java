package io.betapoint.coordinator.design;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.model.Reply;
import org.jspecify.annotations.Nullable;

/**
 * How one call of a study ended.
 *
 * @param thrown what the model threw, which is raised only in whatever has asked for this call
 */
record CallOutcome(Reply reply, @Nullable BetapointException thrown) {
    static CallOutcome of(Reply reply) {
        return new CallOutcome(reply, null);
    }

    static CallOutcome of(BetapointException thrown) {
        return new CallOutcome(Reply.failed(String.valueOf(thrown.getMessage())), thrown);
    }

    /** The reply. Bad input is thrown, since it is no failed call that a method may pass over. */
    Reply checked() {
        if (thrown instanceof BadInputException invalid) {
            throw invalid;
        }
        return reply;
    }
}

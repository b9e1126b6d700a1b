package io.betapoint.gogo;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Place;
import java.util.concurrent.CancellationException;
import org.apache.felix.service.command.CommandSession;
import org.jspecify.annotations.Nullable;

/** How a command line ended: its exit code, the object that it printed, and its two streams. */
record Outcome(int code, @Nullable Object value, String out, String err) {
    /** The variable of a session that is set once a command's answer was inconclusive. */
    private static final String DOUBT = ".betapoint.inconclusive";

    private static final int BAD_INPUT = 2;
    private static final int INCONCLUSIVE = 3;
    private static final int MODEL_FAILED = 4;

    boolean failed() {
        return code != 0 && code != INCONCLUSIVE;
    }

    boolean inconclusive() {
        return code == INCONCLUSIVE;
    }

    /** What a script gets, where the session is also told of a doubt. Ctrl-C ends the script, and not just the run. */
    Object deliver(CommandSession session) {
        Object answer = answer();
        if (inconclusive()) {
            session.put(DOUBT, true);
            if (Dispatch.monitor(session).cancelled()) {
                System.out.println(out);
                throw new CancellationException("cancelled");
            }
        }
        return answer;
    }

    /** What a script gets. A failure is thrown as the API would have thrown it. */
    Object answer() {
        if (failed()) {
            String message = err.replaceFirst("^betapoint: ", "").replace("'betapoint ", "'betapoint:");
            throw switch (code) {
                case BAD_INPUT -> new BadInputException(Place.NONE, message);
                case MODEL_FAILED -> new ModelFailedException(message, null);
                default -> new BetapointException(message);
            };
        }
        if (!err.isEmpty()) {
            System.err.println(err);
        }
        return value == null ? out : Answer.of(value, out);
    }
}

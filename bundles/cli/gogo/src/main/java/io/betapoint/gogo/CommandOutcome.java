package io.betapoint.gogo;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Place;
import java.util.concurrent.CancellationException;
import org.apache.felix.service.command.CommandSession;
import org.jspecify.annotations.Nullable;

/** The exit code of a finished command, its result as an object if it has one, and the text of its two streams. */
record CommandOutcome(int code, @Nullable Object value, String out, String err) {
    /** The session variable that is set after an inconclusive result, so that the shell can exit with code 3. */
    private static final String INCONCLUSIVE_VARIABLE = ".betapoint.inconclusive";

    private static final int BAD_INPUT = 2;
    private static final int INCONCLUSIVE = 3;
    private static final int MODEL_FAILED = 4;

    boolean failed() {
        return code != 0 && code != INCONCLUSIVE;
    }

    boolean inconclusive() {
        return code == INCONCLUSIVE;
    }

    /**
     * Returns the value for a script, and records an inconclusive result in the session. After Ctrl-C it prints the
     * estimate so far and throws, so that the rest of the script does not run.
     */
    Object deliver(CommandSession session) {
        Object result = scriptValue();
        if (inconclusive()) {
            session.put(INCONCLUSIVE_VARIABLE, true);
            if (CommandDispatcher.monitor(session).cancelled()) {
                System.out.println(out);
                throw new CancellationException("cancelled");
            }
        }
        return result;
    }

    /** Returns the value for a script, or throws the API's exception that corresponds to the exit code. */
    Object scriptValue() {
        if (failed()) {
            if (!out.isEmpty()) {
                // The results of the other cases, or of a sweep's other values, would be lost with the exception.
                System.out.println(out);
            }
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
        return value == null ? out : ScriptValue.of(value, out);
    }
}

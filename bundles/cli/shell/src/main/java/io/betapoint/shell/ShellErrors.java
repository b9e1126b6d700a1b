package io.betapoint.shell;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Spelling;
import java.io.EOFException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import org.apache.felix.gogo.runtime.CommandNotFoundException;
import org.apache.felix.gogo.runtime.SyntaxError;

/** Turns the exception of a failed statement into a message and an exit code, the same codes as the command line's. */
final class ShellErrors {
    static final int FAULT = 1;
    static final int BAD_INPUT = 2;
    static final int INCONCLUSIVE = 3;
    static final int MODEL_FAILED = 4;

    private ShellErrors() {}

    static int exitCode(Throwable thrown) {
        if (thrown instanceof BadInputException || isUsageError(thrown)) {
            return BAD_INPUT;
        }
        if (isInterruption(thrown)) {
            return INCONCLUSIVE;
        }
        return thrown instanceof ModelFailedException ? MODEL_FAILED : FAULT;
    }

    static String message(Throwable thrown) {
        if (thrown instanceof CommandNotFoundException unknown) {
            return "there is no command " + Spelling.quote(unknown.getCommand()) + "; see 'help'";
        }
        if (thrown instanceof ExecutionException && thrown.getCause() != null) {
            return message(thrown.getCause());
        }
        if (thrown instanceof BetapointException || isUsageError(thrown) || isInterruption(thrown)) {
            return Objects.requireNonNullElse(thrown.getMessage(), "cancelled");
        }
        return thrown.toString();
    }

    private static boolean isUsageError(Throwable thrown) {
        return thrown instanceof IllegalArgumentException
                || thrown instanceof SyntaxError
                || thrown instanceof EOFException;
    }

    private static boolean isInterruption(Throwable thrown) {
        return thrown instanceof CancellationException || thrown instanceof InterruptedException;
    }
}

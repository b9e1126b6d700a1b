package io.betapoint.commands;

import io.betapoint.api.Status;

/** The exit codes of the commands. Scripts rely on them, so their values are fixed. */
public final class ExitCode {
    static final int RESULT = 0;
    public static final int FAULT = 1;
    public static final int BAD_INPUT = 2;
    static final int INCONCLUSIVE = 3;
    static final int MODEL_FAILED = 4;

    private ExitCode() {}

    static int of(Status status) {
        return status == Status.INCONCLUSIVE ? INCONCLUSIVE : RESULT;
    }
}

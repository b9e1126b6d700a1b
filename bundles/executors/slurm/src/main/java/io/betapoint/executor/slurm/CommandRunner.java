package io.betapoint.executor.slurm;

import java.util.List;

/** Runs one of Slurm's commands. */
interface CommandRunner {
    CommandResult run(List<String> command, long timeoutMillis, Runnable checkCancelled);

    /** Whether a command succeeded, and what it printed. */
    record CommandResult(boolean ok, String output, String errors) {}
}

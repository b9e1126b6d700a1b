package io.betapoint.executor.slurm;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Place;
import io.betapoint.programs.Folders;
import io.betapoint.programs.ProcessTree;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;

/** Runs Slurm's commands from the PATH. */
final class ProcessRunner implements CommandRunner {
    /**
     * The user's defaults that could hide our jobs, change their number or make sbatch wait. The clusters are given by
     * a flag instead, since each command reads other variables for them.
     */
    private static final String IGNORED_VARIABLES =
            "SQUEUE_.*|SCANCEL_.*|SBATCH_(WAIT|ERROR|ARRAY_INX|CLUSTERS)|SLURM_CLUSTERS";

    /** How often a running command checks for cancellation, which is too often for a user to notice the delay. */
    private static final long POLL_MILLIS = 100;

    @Override
    public CommandResult run(List<String> command, long millis, Runnable checkCancelled) {
        if (ProcessTree.onPath(command.get(0), System.getenv("PATH")).isEmpty()) {
            throw new BadInputException(
                    Place.NONE,
                    "Slurm's " + command.get(0)
                            + " is not on the PATH; run this where jobs are submitted, or use --executor local");
        }
        try {
            Path folder = Files.createTempDirectory("betapoint-slurm-");
            try {
                ProcessBuilder builder = new ProcessBuilder(command)
                        .redirectOutput(folder.resolve("out").toFile())
                        .redirectError(folder.resolve("err").toFile());
                builder.environment().keySet().removeIf(key -> key.matches(IGNORED_VARIABLES));
                OptionalInt status = await(ProcessTree.start(builder), millis, checkCancelled);
                return new CommandResult(
                        status.equals(OptionalInt.of(0)),
                        Files.readString(folder.resolve("out"), StandardCharsets.ISO_8859_1),
                        Folders.tail(folder.resolve("err"))
                                + (status.isEmpty() ? "\n    " + command.get(0) + " timed out" : ""));
            } finally {
                Folders.delete(folder);
            }
        } catch (IOException e) {
            throw new BetapointException(command.get(0) + " could not be run: " + e, e);
        }
    }

    private static OptionalInt await(ProcessTree process, long millis, Runnable checkCancelled) {
        OptionalInt status = OptionalInt.empty();
        try {
            for (long waited = 0; waited < millis && status.isEmpty(); waited += POLL_MILLIS) {
                status = process.await(POLL_MILLIS);
                checkCancelled.run();
            }
            return status;
        } finally {
            if (status.isEmpty()) {
                process.end();
            }
        }
    }
}

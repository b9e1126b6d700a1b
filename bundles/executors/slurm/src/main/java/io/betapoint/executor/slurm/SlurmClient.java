package io.betapoint.executor.slurm;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Option;
import io.betapoint.api.Place;
import io.betapoint.api.model.Job;
import io.betapoint.programs.Folders;
import io.betapoint.programs.ProcessTree;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs Slurm's commands. A batch's job is addressed by its name and not by its number, so a crash just after submitting
 * cannot lose track of it.
 */
final class SlurmClient {
    private static final Map<Option, String> FLAGS = Map.of(
            SlurmExecutor.PARTITION, "--partition=",
            SlurmExecutor.TIME, "--time=",
            SlurmExecutor.ACCOUNT, "--account=",
            SlurmExecutor.CPUS, "--cpus-per-task=",
            SlurmExecutor.MEMORY, "--mem=");

    private static final Pattern ARRAY_LIMIT = Pattern.compile("(?i)(?:MaxArraySize|max_array_tasks)\\s*=\\s*(\\d+)");
    private static final Pattern UNREACHABLE = Pattern.compile("(?i)unable to contact|timed out|temporarily");
    /**
     * Slurm's commands retry an unreachable controller by themselves. Two minutes lets them finish and give their own
     * message.
     */
    private static final long COMMAND_TIMEOUT_MILLIS = 120_000;
    /** How often a running command checks for cancellation, which is too often for a user to notice the delay. */
    private static final long POLL_MILLIS = 100;

    /** Short, so that Ctrl-C still ends with a result when the controller does not answer. */
    private static final long CANCEL_TIMEOUT_MILLIS = 5_000;

    /** Slurm's default for MaxArraySize, which applies where its configuration shows no limit. */
    private static final long DEFAULT_MAX_ARRAY_SIZE = 1001;

    /** A job in one of these states stays pending for ever. */
    private static final Set<String> NEVER_STARTING = Set.of(
            "PENDING PartitionTimeLimit",
            "PENDING PartitionConfig",
            "PENDING BadConstraints",
            "PENDING InvalidAccount");

    private final Job job;
    private final List<String> launch;
    private final long arrayLimit;

    /** Takes the output of {@code scontrol show config}, which has the limits on the size of an array. */
    SlurmClient(Job job, List<String> launch, String configuration) {
        this.job = job;
        this.launch = launch;
        arrayLimit = ARRAY_LIMIT
                .matcher(configuration)
                .results()
                .mapToLong(limit -> Long.parseLong(limit.group(1)))
                .min()
                .orElse(DEFAULT_MAX_ARRAY_SIZE);
    }

    /** Asks the cluster for its configuration, which also shows that it answers. */
    static SlurmClient connect(Job job, List<String> launch) {
        CommandResult config = run(List.of("scontrol", "show", "config"), COMMAND_TIMEOUT_MILLIS, job::checkCancelled);
        if (!config.ok()) {
            throw new BetapointException("Slurm does not answer:" + config.errors());
        }
        return new SlurmClient(job, launch, config.output());
    }

    /**
     * The number of tasks for a batch. They fit in one array, so that the throttle applies to all of them. Where arrays
     * are forbidden, there is one.
     */
    int tasksFor(int requests) {
        return (int) Math.max(
                1,
                Math.min(
                        Math.min(requests, arrayLimit),
                        whole(SlurmExecutor.TASKS).orElseThrow()));
    }

    Optional<Long> whole(Option option) {
        return job.option(option).map(value -> value.whole(option.name(), 0));
    }

    /** The shell script that each task runs. */
    String script(BatchFolder batch, int tasks) {
        Stream<String> task = Stream.of(TaskCommand.NAME, batch.folder().toString(), Integer.toString(tasks));
        String words = Stream.concat(launch.stream(), task)
                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
        return "#!/bin/sh\nexec " + words + (arrayLimit == 0 ? " 0\n" : " \"$SLURM_ARRAY_TASK_ID\"\n");
    }

    List<String> sbatchCommand(BatchFolder batch, int tasks, Path script) {
        List<String> sbatch = new ArrayList<>(List.of(
                "sbatch",
                "--job-name=" + batch.name(),
                "--chdir=" + batch.folder(),
                "--ntasks=1",
                "--no-requeue",
                "--output=" + BatchFolder.logName(arrayLimit == 0 ? "0" : "%a")));
        if (arrayLimit > 0) {
            sbatch.add("--array=0-" + (tasks - 1)
                    + whole(SlurmExecutor.THROTTLE).map(most -> "%" + most).orElse(""));
        }
        FLAGS.forEach((option, flag) -> job.option(option)
                .ifPresent(value -> sbatch.add(flag
                        + (option.type() == Option.Type.WHOLE
                                ? Long.toString(value.whole(option.name(), 1))
                                : value.text(option.name())))));
        sbatch.add(script.toString());
        return sbatch;
    }

    void submit(BatchFolder batch, int tasks) throws IOException {
        Path script = Files.writeString(batch.folder().resolve("task.sh"), script(batch, tasks));
        CommandResult answer = run(sbatchCommand(batch, tasks, script), COMMAND_TIMEOUT_MILLIS, job::checkCancelled);
        if (!answer.ok()) {
            String reason = "Slurm did not take the job:" + answer.errors();
            throw UNREACHABLE.matcher(reason).find()
                    ? new BetapointException(reason)
                    : new BadInputException(Place.NONE, reason);
        }
    }

    /** Lists the state and reason of each of a batch's tasks that has not ended. */
    CommandResult queue(BatchFolder batch) {
        return run(
                List.of("squeue", "--all", "--noheader", "--name=" + batch.name(), "--format=%T %r"),
                COMMAND_TIMEOUT_MILLIS,
                job::checkCancelled);
    }

    /** The first line of {@link #queue}'s output that shows a task which will never start. */
    static Optional<String> neverStarting(String queue) {
        return queue.lines().map(String::strip).filter(NEVER_STARTING::contains).findFirst();
    }

    /** Cancels a batch's pending tasks, or all its tasks, and returns whether Slurm accepted that. */
    boolean cancel(BatchFolder batch, boolean runningToo) {
        Stream<String> state = runningToo ? Stream.empty() : Stream.of("--state=PENDING");
        boolean interrupted = Thread.interrupted();
        try {
            return run(
                            Stream.concat(Stream.of("scancel", "--quiet", "--name=" + batch.name()), state)
                                    .toList(),
                            CANCEL_TIMEOUT_MILLIS,
                            () -> {})
                    .ok();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static CommandResult run(List<String> command, long millis, Runnable checkCancelled) {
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
                // Remove the user's defaults for these commands, which could hide our jobs or make sbatch wait.
                builder.environment().keySet().removeIf(key -> key.matches("SQUEUE_.*|SCANCEL_.*|SBATCH_(WAIT|ERROR)"));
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

    /** Whether a command succeeded, and what it printed. */
    record CommandResult(boolean ok, String output, String errors) {}
}

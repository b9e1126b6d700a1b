package io.betapoint.executor.slurm;

import io.betapoint.executor.slurm.CommandRunner.CommandResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes Slurm's commands for one pool, and reads their answers. Its jobs are addressed by the pool's name and not by
 * their numbers, so a crash just after submitting cannot lose track of them.
 */
final class SlurmClient {
    private static final Pattern ARRAY_LIMIT = Pattern.compile("(?i)(?:MaxArraySize|max_array_tasks)\\s*=\\s*(\\d+)");
    private static final Pattern SUBMITTED = Pattern.compile("(?m)^(\\d+)(?:;(\\S+))?\\s*$");
    private static final Pattern UNREACHABLE =
            Pattern.compile("(?i)unable to contact|timed out|temporarily|standby mode"
                    + "|zero bytes|connection (refused|reset)|communication \\w+ failure");
    private static final Pattern SUBMIT_LIMIT = Pattern.compile("(Max|Grp)SubmitJob");

    /**
     * Slurm's commands retry an unreachable controller by themselves. Two minutes lets them finish and give their own
     * message.
     */
    private static final long COMMAND_TIMEOUT_MILLIS = 120_000;

    /** Short, so that Ctrl-C still ends with a result when the controller does not answer. */
    private static final long CANCEL_TIMEOUT_MILLIS = 5_000;

    /** Slurm's default for MaxArraySize, which applies where its configuration shows no limit. */
    private static final int DEFAULT_MAX_ARRAY_SIZE = 1001;

    private final CommandRunner runner;
    private final PoolFolder pool;
    private String clusters;

    SlurmClient(CommandRunner runner, PoolFolder pool) throws IOException {
        this.runner = runner;
        this.pool = pool;
        this.clusters = pool.clusters();
    }

    /** Whether a command failed for a reason that passes, such as a restart of the controller. */
    static boolean isUnreachable(CommandResult result) {
        return UNREACHABLE.matcher(result.errors()).find();
    }

    /** Whether sbatch refused because the user, account or QOS would have too many jobs in the queue. */
    static boolean exceedsSubmitLimit(CommandResult result) {
        return SUBMIT_LIMIT.matcher(result.errors()).find();
    }

    /** Asks for the configuration of each cluster in turn, since scontrol takes only one. */
    CommandResult configuration(Runnable checkCancelled) {
        StringBuilder all = new StringBuilder();
        for (String cluster : clusters.equals("all") ? List.of("") : eachCluster()) {
            CommandResult one = runner.run(
                    command("scontrol", cluster, List.of("show", "config")), COMMAND_TIMEOUT_MILLIS, checkCancelled);
            if (!one.ok()) {
                return one;
            }
            all.append(one.output()).append('\n');
        }
        return new CommandResult(true, all.toString(), "");
    }

    /** The most tasks in one array, which is zero where arrays are forbidden. */
    static int arrayLimit(String configuration) {
        return ARRAY_LIMIT
                .matcher(configuration)
                .results()
                .mapToInt(limit -> Integer.parseInt(limit.group(1)))
                .min()
                .orElse(DEFAULT_MAX_ARRAY_SIZE);
    }

    /** Submits an array of this size, or a plain job for a size of zero. */
    CommandResult submit(PoolSettings settings, int arraySize, Runnable checkCancelled) throws IOException {
        List<String> words = new ArrayList<>(List.of(
                "--parsable",
                "--job-name=" + pool.name(),
                "--chdir=" + pool.folder(),
                "--ntasks=1",
                "--no-requeue",
                "--output=" + PoolFolder.logName(arraySize == 0 ? "%j" : "%A_%a")));
        if (arraySize > 0) {
            words.add("--array=0-" + (arraySize - 1));
        }
        words.addAll(settings.flags());
        words.add(pool.writeScript(script(settings, arraySize > 0)).toString());
        CommandResult answer = runner.run(command("sbatch", clusters, words), COMMAND_TIMEOUT_MILLIS, checkCancelled);
        Optional<String> chosen = submission(answer).map(job -> job.group(2));
        if (!clusters.isEmpty() && chosen.isPresent() && !chosen.get().equals(clusters)) {
            // Stay on the cluster that Slurm chose, since a job's number is unique only within one.
            clusters = chosen.get();
            pool.writeClusters(clusters);
        }
        return answer;
    }

    /** The tasks that sbatch has reported, named as squeue names them. */
    static List<String> submittedTasks(CommandResult answer, int arraySize) {
        return submission(answer)
                .map(job -> arraySize == 0
                        ? List.of(job.group(1))
                        : IntStream.range(0, arraySize)
                                .mapToObj(index -> job.group(1) + "_" + index)
                                .toList())
                .orElse(List.of());
    }

    private static Optional<MatchResult> submission(CommandResult answer) {
        return SUBMITTED.matcher(answer.ok() ? answer.output() : "").results().reduce((first, last) -> last);
    }

    private String script(PoolSettings settings, boolean array) {
        String words = Stream.concat(
                        settings.launch().stream(),
                        Stream.of(TaskCommand.NAME, pool.folder().toString()))
                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
        return "#!/bin/sh\nexec " + words
                + (array ? " \"${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID\"" : " \"$SLURM_JOB_ID\"")
                + settings.idleSeconds().map(seconds -> " " + seconds).orElse("") + "\n";
    }

    /** Lists the pool's tasks for {@link TaskStatus#parse}, with those that have ended in the last minutes. */
    CommandResult queue(Runnable checkCancelled) {
        List<String> words = List.of(
                "--all",
                "--array",
                "--states=all",
                "--noheader",
                "--name=" + pool.name(),
                "--format=" + TaskStatus.FORMAT);
        return runner.run(command("squeue", clusters, words), COMMAND_TIMEOUT_MILLIS, checkCancelled);
    }

    /** Cancels all of the pool's tasks, and returns whether Slurm accepted that. */
    boolean cancel() {
        boolean interrupted = Thread.interrupted();
        try {
            boolean accepted = true;
            for (String cluster : eachCluster()) {
                List<String> command = command("scancel", cluster, List.of("--quiet", "--name=" + pool.name()));
                accepted &= runner.run(command, CANCEL_TIMEOUT_MILLIS, () -> {}).ok();
            }
            return accepted;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** The command with which a user can cancel the pool's tasks. */
    String cancelCommand() {
        return String.join(" ", command("scancel", clusters, List.of("--name=" + pool.name())));
    }

    private List<String> eachCluster() {
        return List.of(clusters.split(",", -1));
    }

    private static List<String> command(String name, String clusters, List<String> words) {
        Stream<String> start = clusters.isEmpty() ? Stream.of(name) : Stream.of(name, "--clusters=" + clusters);
        return Stream.concat(start, words.stream()).toList();
    }
}

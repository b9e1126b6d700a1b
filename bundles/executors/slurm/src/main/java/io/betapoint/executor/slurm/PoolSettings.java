package io.betapoint.executor.slurm;

import io.betapoint.api.Option;
import io.betapoint.api.model.Job;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The executor's options. Jobs with equal settings can use the same tasks.
 *
 * @param launch the command that starts Betapoint
 * @param flags what each task asks of {@code sbatch}
 * @param clusters the clusters that {@code sbatch} may choose from, with commas; empty for the local one
 * @param size the most tasks in the queue at once
 * @param root the shared folder, in which each pool has a folder
 */
record PoolSettings(
        List<String> launch,
        List<String> flags,
        String clusters,
        int size,
        Optional<Long> idleSeconds,
        int resend,
        Path root,
        boolean rootIsUsers) {

    private static final Map<Option, String> FLAGS = Map.of(
            SlurmExecutor.PARTITION, "--partition=",
            SlurmExecutor.TIME, "--time=",
            SlurmExecutor.ACCOUNT, "--account=",
            SlurmExecutor.CPUS, "--cpus-per-task=",
            SlurmExecutor.MEMORY, "--mem=");

    /** Enough for the gradient of a typical problem in one round, and a modest share of a cluster. */
    private static final long DEFAULT_TASKS = 20;

    static PoolSettings of(Job job, List<String> launch) {
        return of(job, launch, System.getenv());
    }

    static PoolSettings of(Job job, List<String> launch, Map<String, String> environment) {
        long tasks = whole(job, SlurmExecutor.TASKS).orElse(job.batch() > 1 ? job.batch() : DEFAULT_TASKS);
        return new PoolSettings(
                launch,
                FLAGS.entrySet().stream()
                        .flatMap(flag -> text(job, flag.getKey()).map(flag.getValue()::concat).stream())
                        .sorted()
                        .toList(),
                Stream.of("SBATCH_CLUSTERS", "SLURM_CLUSTERS")
                        .map(name -> environment.getOrDefault(name, "").strip())
                        .filter(names -> !names.isEmpty())
                        .findFirst()
                        .orElse(""),
                (int) Math.min(tasks, whole(job, SlurmExecutor.THROTTLE).orElse(tasks)),
                whole(job, SlurmExecutor.IDLE),
                whole(job, SlurmExecutor.RESEND).orElseThrow().intValue(),
                job.path(SlurmExecutor.FOLDER, ".slurm"),
                job.option(SlurmExecutor.FOLDER).isPresent());
    }

    boolean keepsTasks() {
        return !idleSeconds.equals(Optional.of(0L));
    }

    private static Optional<Long> whole(Job job, Option option) {
        return job.option(option).map(value -> value.whole(option.name(), 0));
    }

    private static Optional<String> text(Job job, Option option) {
        return option.type() == Option.Type.WHOLE
                ? whole(job, option).map(String::valueOf)
                : job.option(option).map(value -> value.text(option.name()));
    }
}

package io.betapoint.executor.slurm;

import io.betapoint.api.model.Job;
import io.betapoint.executor.slurm.CommandRunner.CommandResult;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Asks squeue about a pool's tasks, seldom enough to spare the shared controller, and tells what holds them back. */
final class QueueWatch {
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

    /** Half of Slurm's default interval between full passes of its scheduler. */
    private static final long MAX_INTERVAL_NANOS = 30 * SECOND;

    private final SlurmClient slurm;
    private final Cluster cluster;
    private final Outage outage;
    private Set<String> lastObstacles = Set.of();
    private long lastSubmission;
    private long lastQuery;

    QueueWatch(SlurmClient slurm, Cluster cluster) {
        this.slurm = slurm;
        this.cluster = cluster;
        outage = new Outage(cluster);
        lastSubmission = cluster.now();
        lastQuery = lastSubmission;
    }

    /** The pause between two questions to Slurm: a second, plus a tenth of the time waited so far. */
    static long interval(long waitedNanos) {
        return Math.min(MAX_INTERVAL_NANOS, SECOND + waitedNanos / 10);
    }

    boolean isDue() {
        long now = cluster.now();
        return now - lastQuery > interval(now - lastSubmission) && outage.allowsTry();
    }

    void noteSubmission() {
        lastSubmission = cluster.now();
    }

    void noteProgress() {
        outage.noteProgress();
    }

    /** Empty if Slurm does not answer. */
    Optional<List<TaskStatus>> query(Job job) {
        long asked = cluster.now();
        CommandResult answer = slurm.queue(job::checkCancelled);
        lastQuery = cluster.now();
        if (!answer.ok()) {
            outage.failed(asked, "Slurm does not answer", answer.errors(), job);
            return Optional.empty();
        }
        outage.end();
        List<TaskStatus> tasks = TaskStatus.parse(answer.output());
        Set<String> obstacles = tasks.stream()
                .map(TaskStatus::obstacle)
                .filter(obstacle -> !obstacle.isEmpty())
                .collect(Collectors.toSet());
        for (String obstacle : obstacles) {
            // A reason that is gone at the next look was only a step of the scheduler.
            if (lastObstacles.contains(obstacle)) {
                cluster.noticeOnce(
                        job,
                        "Slurm holds tasks back (" + obstacle + "); the analysis goes on with those that run, and"
                                + " waits if there are none");
            }
        }
        lastObstacles = obstacles;
        return Optional.of(tasks);
    }
}

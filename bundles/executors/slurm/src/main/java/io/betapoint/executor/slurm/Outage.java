package io.betapoint.executor.slurm;

import io.betapoint.api.BetapointException;
import io.betapoint.api.model.Job;
import java.util.concurrent.TimeUnit;

/** A time in which one of Slurm's commands keeps failing. It paces the tries, and finally ends the analysis. */
final class Outage {
    /** It outlasts a restart of the controller. */
    private static final long MAX_NANOS = TimeUnit.MINUTES.toNanos(30);

    private final Cluster cluster;
    private boolean lasts;
    private long start;
    private long lastProgress;
    private long nextTry;

    Outage(Cluster cluster) {
        this.cluster = cluster;
    }

    /**
     * Records a failure. The next try waits at least as long as this one took, since Slurm's commands block while they
     * look for the controller, and running tasks are not fed meanwhile.
     */
    void failed(long triedAt, String what, String errors, Job job) {
        long now = cluster.now();
        if (!lasts) {
            lasts = true;
            start = now;
            lastProgress = now;
            cluster.noticeOnce(job, what + "; trying again for up to half an hour:" + errors);
        }
        if (now - lastProgress > MAX_NANOS) {
            throw new BetapointException(
                    "for half an hour, " + what + "; the same command will pick up its jobs:" + errors);
        }
        nextTry = now + Math.max(now - triedAt, QueueWatch.interval(now - start));
    }

    boolean allowsTry() {
        return !lasts || cluster.now() - nextTry >= 0;
    }

    /** Starts the half hour anew, since the analysis is getting on without the command. */
    void noteProgress() {
        lastProgress = cluster.now();
    }

    void end() {
        lasts = false;
    }
}

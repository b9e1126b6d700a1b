package io.betapoint.executor.slurm;

import io.betapoint.api.model.Job;
import java.util.HashSet;
import java.util.Set;
import java.util.function.LongSupplier;

/** What the pools of one analysis have in common: the way to reach Slurm, and what the user has been told of it. */
final class Cluster {
    private final PoolSettings settings;
    private final CommandRunner runner;
    private final LongSupplier clock;
    private final Set<String> notices = new HashSet<>();

    Cluster(PoolSettings settings, CommandRunner runner, LongSupplier clock) {
        this.settings = settings;
        this.runner = runner;
        this.clock = clock;
    }

    PoolSettings settings() {
        return settings;
    }

    CommandRunner runner() {
        return runner;
    }

    /** The time in nanoseconds from an arbitrary origin. */
    long now() {
        return clock.getAsLong();
    }

    void noticeOnce(Job job, String message) {
        if (notices.add(message)) {
            job.notice(message);
        }
    }
}

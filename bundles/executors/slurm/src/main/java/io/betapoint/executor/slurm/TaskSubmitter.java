package io.betapoint.executor.slurm;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Place;
import io.betapoint.api.model.Job;
import io.betapoint.executor.slurm.CommandRunner.CommandResult;
import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;

/** Submits a pool's tasks in arrays that the cluster takes, and waits out an outage or a full queue. */
final class TaskSubmitter {
    private final SlurmClient slurm;
    private final Cluster cluster;
    private final Outage outage;
    private OptionalInt arrayLimit = OptionalInt.empty();
    private boolean hasTried;
    private boolean uncertain;

    /** The size of the next array, after Slurm has refused a larger one for a limit on submitted jobs. */
    private int allowed = Integer.MAX_VALUE;

    TaskSubmitter(SlurmClient slurm, Cluster cluster) {
        this.slurm = slurm;
        this.cluster = cluster;
        outage = new Outage(cluster);
    }

    /** Whether sbatch has been run, so that the pool may have tasks. */
    boolean hasTried() {
        return hasTried;
    }

    /** An sbatch that timed out may have submitted its job, so the next waits until squeue has shown what there is. */
    boolean isReady() {
        return !uncertain && outage.allowsTry();
    }

    /** Takes note of a successful look at the queue. */
    void noteQueue(boolean hasTasks) {
        uncertain = false;
        if (hasTasks) {
            noteProgress();
        }
    }

    void noteProgress() {
        outage.noteProgress();
    }

    /** Submits one array of at most this many tasks, and returns those that Slurm is known to have taken. */
    List<String> submit(int tasks, Job job) throws IOException {
        long asked = cluster.now();
        if (arrayLimit.isEmpty() && !readArrayLimit(job)) {
            return List.of();
        }
        int size = Math.min(Math.min(tasks, allowed), arrayLimit.orElseThrow());
        hasTried = true;
        CommandResult answer = slurm.submit(cluster.settings(), size, job::checkCancelled);
        List<String> submitted = SlurmClient.submittedTasks(answer, size);
        if (answer.ok()) {
            uncertain = submitted.isEmpty();
            if (submitted.size() >= tasks || allowed == Integer.MAX_VALUE) {
                outage.end();
                allowed = Integer.MAX_VALUE;
            }
        } else if (SlurmClient.exceedsSubmitLimit(answer)) {
            // Slurm does not say how many more it would take.
            allowed = Math.max(1, size / 2);
            if (size <= 1) {
                outage.failed(asked, "Slurm takes no more jobs", answer.errors(), job);
            }
        } else if (SlurmClient.isUnreachable(answer)) {
            uncertain = true;
            outage.failed(asked, "Slurm does not answer", answer.errors(), job);
        } else {
            throw new BadInputException(Place.NONE, "Slurm did not take the job:" + answer.errors());
        }
        return submitted;
    }

    private boolean readArrayLimit(Job job) {
        long asked = cluster.now();
        CommandResult answer = slurm.configuration(job::checkCancelled);
        if (answer.ok()) {
            arrayLimit = OptionalInt.of(SlurmClient.arrayLimit(answer.output()));
        } else if (SlurmClient.isUnreachable(answer)) {
            outage.failed(asked, "Slurm does not answer", answer.errors(), job);
        } else {
            throw new BetapointException("Slurm does not answer:" + answer.errors());
        }
        return answer.ok();
    }
}

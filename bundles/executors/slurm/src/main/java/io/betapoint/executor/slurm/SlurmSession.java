package io.betapoint.executor.slurm;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Place;
import io.betapoint.api.Warning;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.model.Executor;
import io.betapoint.api.model.Job;
import io.betapoint.numerics.Digest;
import io.betapoint.programs.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * One analysis on the cluster. Its batches stay in the shared folder until it ends, so a restarted client finds the
 * replies that it missed and the jobs that are still running.
 */
final class SlurmSession implements Executor.Session {
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);
    /** How long Slurm may fail to answer before the analysis gives up. It outlasts a restart of the controller. */
    private static final long MAX_SILENCE_NANOS = TimeUnit.MINUTES.toNanos(30);

    /**
     * The queue is polled after a second plus a tenth of the time waited so far, up to this, to spare the shared
     * controller.
     */
    private static final long MAX_QUEUE_INTERVAL_NANOS = 30 * SECOND;

    /**
     * The folder is listed after a hundredth of the time waited so far, up to this, so polling adds about 1% to the
     * wait.
     */
    private static final long MAX_FOLDER_INTERVAL_NANOS = 2 * SECOND;

    /**
     * The shortest pause, and the interval at which a longer one checks for cancellation. A user does not notice it.
     */
    private static final long MIN_PAUSE_NANOS = SECOND / 20;

    private final Job job;
    private final SlurmClient slurm;
    private final String description;
    private final Path root;
    private final Path jobFolder;

    /** The batches that an earlier client left behind, with their requests. */
    private final Map<BatchFolder, List<String>> adopted = new LinkedHashMap<>();

    private final Map<BatchFolder, BatchLock> locks = new LinkedHashMap<>();
    private final Set<BatchFolder> endedBatches = new LinkedHashSet<>();
    private boolean unfinished;

    SlurmSession(Job job, SlurmClient slurm) {
        this.job = job;
        this.slurm = slurm;
        description = job.description();
        root = job.path(SlurmExecutor.FOLDER, ".slurm");
        jobFolder = root.resolve(new Digest().add(description).text());
    }

    @Override
    public void run(List<String> requests) {
        Set<String> pending = new LinkedHashSet<>(requests);
        unfinished = true;
        try {
            adoptBatches();
            for (Map.Entry<BatchFolder, List<String>> left : adopted.entrySet()) {
                if (!job.hasFailed() && left.getValue().stream().anyMatch(pending::contains)) {
                    follow(left.getKey(), left.getValue(), pending);
                }
            }
            Map<String, Integer> losses = new HashMap<>();
            while (!pending.isEmpty() && !job.hasFailed()) {
                send(pending, losses);
            }
            unfinished = false;
        } catch (StoppedException cancelled) {
            adopted.keySet().stream()
                    .filter(batch -> !endedBatches.contains(batch))
                    .forEach(batch -> slurm.cancel(batch, true));
            throw cancelled;
        } catch (IOException e) {
            throw new BetapointException("the shared folder " + root + " cannot be used: " + e, e);
        }
    }

    private void adoptBatches() throws IOException {
        if (!locks.isEmpty() || !endedBatches.isEmpty()) {
            return;
        }
        for (BatchFolder batch : BatchFolder.allIn(jobFolder)) {
            Optional<BatchLock> lock = BatchLock.on(batch);
            if (lock.isPresent()) {
                locks.put(batch, lock.get());
                adopted.put(batch, batch.requests());
            }
        }
    }

    private void send(Set<String> pending, Map<String, Integer> losses) throws IOException {
        job.checkCancelled();
        List<String> requests = List.copyOf(pending);
        int tasks = slurm.tasksFor(requests.size());
        BatchFolder batch = BatchFolder.in(jobFolder);
        locks.put(batch, BatchLock.on(batch).orElseThrow());
        batch.write(description, requests);
        try {
            slurm.submit(batch, tasks);
        } catch (BetapointException e) {
            // Cancel it, since a submission that timed out may still have reached the controller.
            slurm.cancel(batch, true);
            Folders.delete(batch.folder());
            throw e;
        }
        follow(batch, requests, pending);
        // Count a loss only against each task's first unanswered request, since the task never began its later ones.
        Set<Integer> lost = new HashSet<>();
        for (int k = 0; k < requests.size() && !job.hasFailed(); k++) {
            if (pending.contains(requests.get(k))
                    && lost.add(k % tasks)
                    && losses.merge(requests.get(k), 1, Integer::sum)
                            > slurm.whole(SlurmExecutor.RESEND).orElseThrow()) {
                Path log = batch.folder().resolve(BatchFolder.logName(Integer.toString(k % tasks)));
                throw new ModelFailedException(
                        "one call's Slurm task was lost " + losses.get(requests.get(k)) + " times; "
                                + (Files.exists(log)
                                        ? "its last log, " + log + ", ends:" + Folders.tail(log)
                                        : "it left no log, so check that the nodes share " + root),
                        null);
            }
        }
    }

    /** Collects a batch's replies until none of its requests is pending, or its job has ended. */
    private void follow(BatchFolder batch, List<String> requests, Set<String> pending) throws IOException {
        Set<Integer> taken = new HashSet<>();
        try {
            if (await(batch, requests, taken, pending) || taken.size() == requests.size()) {
                endedBatches.add(batch);
            }
        } catch (StoppedException cancelled) {
            boolean ended = slurm.cancel(batch, true);
            collect(batch, requests, taken, pending);
            throw ended
                    ? cancelled
                    : new StoppedException(new Warning(
                            "cancelled",
                            cancelled.getMessage() + ", but Slurm did not answer; end its job with scancel --name="
                                    + batch.name()));
        }
        if (endedBatches.contains(batch) && !adopted.containsKey(batch)) {
            // Release the lock now, since an analysis may have more batches than a process may have open files.
            Objects.requireNonNull(locks.remove(batch)).release();
        }
    }

    /**
     * Polls for replies, and returns whether the job has left the queue. The longer it takes, the less often it polls.
     */
    private boolean await(BatchFolder batch, List<String> requests, Set<Integer> taken, Set<String> pending)
            throws IOException {
        long start = System.nanoTime();
        long lastQuery = start;
        long lastAnswer = start;
        for (collect(batch, requests, taken, pending);
                requests.stream().anyMatch(pending::contains);
                collect(batch, requests, taken, pending)) {
            if (job.hasFailed() && !batch.isStopped()) {
                batch.stop();
                slurm.cancel(batch, false);
            }
            long now = System.nanoTime();
            if (now - lastQuery > Math.min(MAX_QUEUE_INTERVAL_NANOS, SECOND + (now - start) / 10)) {
                lastQuery = now;
                SlurmClient.CommandResult queue = slurm.queue(batch);
                if (queue.ok() && queue.output().isBlank()) {
                    // A network file system may show the last replies late.
                    pause(SECOND);
                    collect(batch, requests, taken, pending);
                    return true;
                }
                lastAnswer = queue.ok() ? now : lastAnswer;
                requireRunnable(batch, queue, now - lastAnswer);
            }
            pause(Math.min(MAX_FOLDER_INTERVAL_NANOS, MIN_PAUSE_NANOS + (now - start) / 100));
        }
        return false;
    }

    private void requireRunnable(BatchFolder batch, SlurmClient.CommandResult queue, long silent) {
        if (silent > MAX_SILENCE_NANOS) {
            throw new BetapointException(
                    "Slurm has not answered for half an hour; the same command will pick up its jobs:"
                            + queue.errors());
        }
        Optional<String> blocked = SlurmClient.neverStarting(queue.output());
        if (blocked.isPresent()) {
            slurm.cancel(batch, true);
            throw new BadInputException(
                    Place.NONE,
                    "Slurm will not start the job (" + blocked.get() + "); ask for what the partition allows");
        }
    }

    private void collect(BatchFolder batch, List<String> requests, Set<Integer> taken, Set<String> pending)
            throws IOException {
        for (int k : batch.answered()) {
            if (taken.add(k)) {
                job.accept(requests.get(k), batch.reply(k));
                pending.remove(requests.get(k));
            }
        }
    }

    private void pause(long nanos) {
        long start = System.nanoTime();
        do {
            job.checkCancelled();
            LockSupport.parkNanos(MIN_PAUSE_NANOS);
        } while (System.nanoTime() - start < nanos);
    }

    @Override
    public void close() {
        try {
            for (BatchLock lock : locks.values()) {
                lock.release();
            }
        } catch (IOException e) {
            throw new BetapointException("the shared folder " + root + " cannot be used: " + e, e);
        }
        if (!unfinished) {
            endedBatches.forEach(batch -> Folders.delete(batch.folder()));
        }
        // These folders are deleted only if they are empty. A folder that the user named is never deleted.
        if (jobFolder.toFile().delete() && job.option(SlurmExecutor.FOLDER).isEmpty()) {
            root.toFile().delete();
        }
    }
}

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
 * One analysis on the cluster. Its batches stay in the shared folder until it has ended, so a client that is started
 * again finds there the replies that it has missed, and the jobs that are still under way.
 */
final class SlurmSession implements Executor.Session {
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);
    private static final long SILENCE = TimeUnit.MINUTES.toNanos(30);

    /** Slurm leaves such a job pending for ever. */
    private static final Set<String> HOPELESS = Set.of(
            "PENDING PartitionTimeLimit",
            "PENDING PartitionConfig",
            "PENDING BadConstraints",
            "PENDING InvalidAccount");

    private final Job job;
    private final SlurmClient cluster;
    private final String description;
    private final Path root;
    private final Path home;

    /** Batches that an earlier client has left, with their requests. */
    private final Map<BatchFolder, List<String>> inherited = new LinkedHashMap<>();

    private final Map<BatchFolder, BatchLock> claims = new LinkedHashMap<>();
    private final Set<BatchFolder> spent = new LinkedHashSet<>();
    private boolean unfinished;

    SlurmSession(Job job, SlurmClient cluster) {
        this.job = job;
        this.cluster = cluster;
        description = job.description();
        root = job.path(SlurmExecutor.FOLDER, ".slurm");
        home = root.resolve(new Digest().add(description).text());
    }

    @Override
    public void run(List<String> requests) {
        Set<String> pending = new LinkedHashSet<>(requests);
        unfinished = true;
        try {
            inherit();
            for (Map.Entry<BatchFolder, List<String>> left : inherited.entrySet()) {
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
            inherited.keySet().stream()
                    .filter(batch -> !spent.contains(batch))
                    .forEach(batch -> cluster.cancel(batch, true));
            throw cancelled;
        } catch (IOException e) {
            throw new BetapointException("the shared folder " + root + " cannot be used: " + e, e);
        }
    }

    private void inherit() throws IOException {
        if (!claims.isEmpty() || !spent.isEmpty()) {
            return;
        }
        for (BatchFolder batch : BatchFolder.allIn(home)) {
            Optional<BatchLock> claim = BatchLock.on(batch);
            if (claim.isPresent()) {
                claims.put(batch, claim.get());
                inherited.put(batch, batch.requests());
            }
        }
    }

    private void send(Set<String> pending, Map<String, Integer> losses) throws IOException {
        job.checkCancelled();
        List<String> requests = List.copyOf(pending);
        int tasks = cluster.tasksFor(requests.size());
        BatchFolder batch = BatchFolder.in(home);
        claims.put(batch, BatchLock.on(batch).orElseThrow());
        batch.write(description, requests);
        try {
            cluster.submit(batch, tasks);
        } catch (BetapointException e) {
            // A submission that has timed out may have arrived all the same.
            cluster.cancel(batch, true);
            Folders.delete(batch.folder());
            throw e;
        }
        follow(batch, requests, pending);
        // Only the call that a task was in can be what ended it.
        Set<Integer> lost = new HashSet<>();
        for (int k = 0; k < requests.size() && !job.hasFailed(); k++) {
            if (pending.contains(requests.get(k))
                    && lost.add(k % tasks)
                    && losses.merge(requests.get(k), 1, Integer::sum)
                            > cluster.whole(SlurmExecutor.RESEND).orElseThrow()) {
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

    /** Takes a batch's replies until it has none that is wanted left to give. */
    private void follow(BatchFolder batch, List<String> requests, Set<String> pending) throws IOException {
        Set<Integer> taken = new HashSet<>();
        try {
            if (await(batch, requests, taken, pending) || taken.size() == requests.size()) {
                spent.add(batch);
            }
        } catch (StoppedException cancelled) {
            boolean ended = cluster.cancel(batch, true);
            collect(batch, requests, taken, pending);
            throw ended
                    ? cancelled
                    : new StoppedException(new Warning(
                            "cancelled",
                            cancelled.getMessage() + ", but Slurm did not answer; end its job with scancel --name="
                                    + batch.name()));
        }
        if (spent.contains(batch) && !inherited.containsKey(batch)) {
            // An analysis may have more batches than a process may have open files.
            Objects.requireNonNull(claims.remove(batch)).release();
        }
    }

    /** Returns whether the job has left the queue. The longer it takes, the less often the cluster is asked. */
    private boolean await(BatchFolder batch, List<String> requests, Set<Integer> taken, Set<String> pending)
            throws IOException {
        long start = System.nanoTime();
        long asked = start;
        long heard = start;
        for (collect(batch, requests, taken, pending);
                requests.stream().anyMatch(pending::contains);
                collect(batch, requests, taken, pending)) {
            if (job.hasFailed() && !batch.isStopped()) {
                batch.stop();
                cluster.cancel(batch, false);
            }
            long now = System.nanoTime();
            if (now - asked > Math.min(30 * SECOND, SECOND + (now - start) / 10)) {
                asked = now;
                SlurmClient.Answer queue = cluster.queue(batch);
                if (queue.ok() && queue.output().isBlank()) {
                    // A network file system may show the last replies late.
                    pause(SECOND);
                    collect(batch, requests, taken, pending);
                    return true;
                }
                heard = queue.ok() ? now : heard;
                requireHope(batch, queue, now - heard);
            }
            pause(Math.min(2 * SECOND, SECOND / 20 + (now - start) / 100));
        }
        return false;
    }

    private void requireHope(BatchFolder batch, SlurmClient.Answer queue, long silent) {
        if (silent > SILENCE) {
            throw new BetapointException(
                    "Slurm has not answered for half an hour; the same command will pick up its jobs:"
                            + queue.errors());
        }
        Optional<String> hopeless = queue.output()
                .lines()
                .map(String::strip)
                .filter(HOPELESS::contains)
                .findFirst();
        if (hopeless.isPresent()) {
            cluster.cancel(batch, true);
            throw new BadInputException(
                    Place.NONE,
                    "Slurm will not start the job (" + hopeless.get() + "); ask for what the partition allows");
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
            LockSupport.parkNanos(SECOND / 20);
        } while (System.nanoTime() - start < nanos);
    }

    @Override
    public void close() {
        try {
            for (BatchLock claim : claims.values()) {
                claim.release();
            }
        } catch (IOException e) {
            throw new BetapointException("the shared folder " + root + " cannot be used: " + e, e);
        }
        if (!unfinished) {
            spent.forEach(batch -> Folders.delete(batch.folder()));
        }
        // These go only if they are empty, and the user's own folder stays.
        if (home.toFile().delete() && job.option(SlurmExecutor.FOLDER).isEmpty()) {
            root.toFile().delete();
        }
    }
}

package io.betapoint.executor.slurm;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Warning;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.model.Executor;
import io.betapoint.api.model.Job;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One job on the cluster. It takes what an earlier client has asked for, and sends the rest to its own pool. */
final class SlurmSession implements Executor.Session {
    private final Job job;
    private final WorkerPools pools;
    private final String description;
    private @Nullable List<LeftBatch> leftBatches;
    private Optional<BatchFollower> following = Optional.empty();

    SlurmSession(Job job, WorkerPools pools) {
        this.job = job;
        this.pools = pools;
        description = job.description();
    }

    @Override
    public void run(List<String> requests) {
        boolean finished = false;
        try {
            answerOrCancel(new LinkedHashSet<>(requests));
            finished = true;
        } catch (IOException | UncheckedIOException e) {
            throw new BetapointException("the shared folder " + pools.settings().root() + " cannot be used: " + e, e);
        } finally {
            following = Optional.empty();
            if (!finished) {
                pools.leaveUnfinished();
            }
        }
    }

    /** Any other failure, such as a controller that stays silent, leaves the tasks to work for the next run. */
    private void answerOrCancel(Set<String> pending) throws IOException {
        try {
            answer(pending);
        } catch (StoppedException cancelled) {
            List<String> commands = pools.cancel();
            if (following.isPresent()) {
                following.get().collect();
            }
            throw commands.isEmpty()
                    ? cancelled
                    : new StoppedException(new Warning(
                            "cancelled",
                            cancelled.getMessage() + ", but Slurm did not answer; end its jobs with "
                                    + String.join("; ", commands)));
        } catch (ModelFailedException lost) {
            pools.cancel();
            throw lost;
        } catch (BadInputException refused) {
            pools.cancel();
            pools.discardOwnIfUnused();
            throw refused;
        }
    }

    private void answer(Set<String> pending) throws IOException {
        for (LeftBatch left : leftBatches()) {
            if (!job.hasFailed() && left.requests().stream().anyMatch(pending::contains)) {
                pools.noteFollowed(left.pool());
                follower(left.pool(), left.batch(), left.requests(), pending).follow();
            }
        }
        if (pending.isEmpty() || job.hasFailed()) {
            return;
        }
        job.checkCancelled();
        List<String> requests = List.copyOf(pending);
        WorkerPool pool = pools.own();
        BatchFollower follower = follower(pool, pool.writeBatch(description, requests), requests, pending);
        follower.offer();
        follower.follow();
        if (!pools.settings().keepsTasks()) {
            pools.endOwn();
        }
    }

    private BatchFollower follower(WorkerPool pool, BatchFolder batch, List<String> requests, Set<String> pending) {
        following = Optional.of(new BatchFollower(job, pool, batch, requests, pending));
        return following.get();
    }

    private List<LeftBatch> leftBatches() throws IOException {
        if (leftBatches == null) {
            List<LeftBatch> found = new ArrayList<>();
            for (WorkerPool pool : pools.adopt(description)) {
                for (BatchFolder batch : pool.folder().batchesOf(description)) {
                    found.add(new LeftBatch(pool, batch, batch.requests()));
                }
            }
            leftBatches = found;
        }
        return leftBatches;
    }

    /** A batch of this job that an earlier client left behind. */
    private record LeftBatch(WorkerPool pool, BatchFolder batch, List<String> requests) {}
}

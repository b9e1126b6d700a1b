package io.betapoint.executor.slurm;

import io.betapoint.executor.slurm.RequestQueue.Claim;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The pools of one analysis, sweep or design study: its own, and those that it has adopted. Their folders stay until it
 * ends, so a restarted client finds the replies that it missed and the tasks that are still running.
 */
final class WorkerPools implements AutoCloseable {
    private final PoolSettings settings;
    private final Cluster cluster;
    private final Set<PoolFolder> created = new HashSet<>();
    private final Map<PoolFolder, WorkerPool> adopted = new LinkedHashMap<>();

    /** The adopted pools that had a request of this analysis. Any other belongs to one that may yet be resumed. */
    private final Set<WorkerPool> followed = new LinkedHashSet<>();

    private Optional<WorkerPool> own = Optional.empty();
    private boolean unfinished;

    WorkerPools(Cluster cluster) {
        this.cluster = cluster;
        settings = cluster.settings();
    }

    PoolSettings settings() {
        return settings;
    }

    /** The pools with batches of a job that no running client holds. */
    List<WorkerPool> adopt(String description) throws IOException {
        List<WorkerPool> found = new ArrayList<>();
        for (PoolFolder folder : PoolFolder.allIn(settings.root())) {
            if (created.contains(folder) || folder.batchesOf(description).isEmpty()) {
                continue;
            }
            Optional<PoolLock> lock = adopted.containsKey(folder) ? Optional.empty() : PoolLock.on(folder);
            if (lock.isPresent()) {
                adopted.put(folder, new WorkerPool(folder, lock.get(), true, cluster));
                folder.signals().release();
            }
            Optional.ofNullable(adopted.get(folder)).ifPresent(found::add);
        }
        return found;
    }

    void noteFollowed(WorkerPool pool) {
        followed.add(pool);
    }

    WorkerPool own() throws IOException {
        if (own.isEmpty()) {
            PoolFolder folder = PoolFolder.in(settings.root(), settings.clusters());
            created.add(folder);
            own = Optional.of(new WorkerPool(folder, PoolLock.on(folder).orElseThrow(), false, cluster));
        }
        return own.get();
    }

    /** Ends the tasks of the analysis's own pool. The next batch gets a new one. */
    void endOwn() throws IOException {
        try {
            if (own.isPresent()) {
                own.get().cancel();
            }
        } finally {
            releaseOwn();
        }
    }

    private void releaseOwn() throws IOException {
        Optional<WorkerPool> last = own;
        own = Optional.empty();
        if (last.isPresent()) {
            last.get().release();
        }
    }

    /** Cancels all tasks, and returns the commands for those that Slurm could not be told of. */
    List<String> cancel() throws IOException {
        List<WorkerPool> all = new ArrayList<>(followed);
        own.ifPresent(all::add);
        List<String> commands = new ArrayList<>();
        for (WorkerPool pool : all) {
            pool.cancel().ifPresent(commands::add);
        }
        return commands;
    }

    /** Deletes the analysis's own pool if it holds nothing that a later run could use. */
    void discardOwnIfUnused() throws IOException {
        Optional<PoolFolder> folder = own.map(WorkerPool::folder);
        if (folder.isPresent() && folder.get().hasNoStartedTask()) {
            releaseOwn();
            folder.get().delete();
        }
    }

    /** Keeps the folders for the next run, and lets tasks that were not cancelled finish what has been asked for. */
    void leaveUnfinished() {
        unfinished = true;
        try {
            if (own.isPresent() && !own.get().mayHaveTasks()) {
                discardOwnIfUnused();
            }
            releaseOwn();
        } catch (IOException e) {
            // The failure that led here is the one to report. The tasks end anyway once they miss the heartbeat.
        }
    }

    @Override
    public void close() throws IOException {
        List<PoolFolder> spent = new ArrayList<>();
        try {
            endOwn();
            if (!unfinished) {
                spent.addAll(created);
                for (WorkerPool pool : followed) {
                    if (pool.isEmpty()
                            || (hasNoWork(pool.folder()) && pool.cancel().isEmpty())) {
                        spent.add(pool.folder());
                    }
                }
            }
        } finally {
            for (WorkerPool pool : adopted.values()) {
                pool.release();
            }
        }
        spent.forEach(PoolFolder::delete);
        if (!settings.rootIsUsers()) {
            // It is deleted only if it is empty.
            settings.root().toFile().delete();
        }
    }

    private static boolean hasNoWork(PoolFolder folder) throws IOException {
        if (!folder.queue().waiting().isEmpty()) {
            return false;
        }
        for (Claim claim : folder.queue().claimed()) {
            if (!folder.isAnswered(claim.ticket())) {
                return false;
            }
        }
        return true;
    }
}

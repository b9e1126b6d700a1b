package io.betapoint.executor.slurm;

import io.betapoint.api.BadInputException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Place;
import io.betapoint.api.model.Job;
import io.betapoint.executor.slurm.RequestQueue.Claim;
import io.betapoint.programs.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/**
 * The client's view of the tasks that serve one folder. A pool that an earlier client left behind is adopted: its tasks
 * finish their work, and no more are submitted.
 */
final class WorkerPool {
    private final PoolFolder folder;
    private final PoolLock lock;
    private final PoolSettings settings;
    private final boolean adopted;
    private final SlurmClient slurm;
    private final QueueWatch watch;
    private final TaskSubmitter submitter;
    private final Heartbeat heartbeat;

    /** The tasks that Slurm had not ended at the last look, and those submitted since. */
    private final Set<String> tasks = new HashSet<>();

    /** The tasks of this batch that ended before Betapoint ran. They are not replaced while others can do the work. */
    private int failedStarts;

    private String lastFailedStart = "";
    private int fruitlessSubmissions;
    private boolean repliedSinceSubmission;
    private boolean queried;
    private int batches;

    WorkerPool(PoolFolder folder, PoolLock lock, boolean adopted, Cluster cluster) throws IOException {
        this.folder = folder;
        this.lock = lock;
        this.adopted = adopted;
        settings = cluster.settings();
        slurm = new SlurmClient(cluster.runner(), folder);
        watch = new QueueWatch(slurm, cluster);
        submitter = new TaskSubmitter(slurm, cluster);
        heartbeat = new Heartbeat(folder.signals());
        if (!adopted) {
            heartbeat.start();
        }
    }

    PoolFolder folder() {
        return folder;
    }

    boolean isAdopted() {
        return adopted;
    }

    int resend() {
        return settings.resend();
    }

    BatchFolder writeBatch(String description, List<String> requests) throws IOException {
        failedStarts = 0;
        return folder.writeBatch(batches++, description, requests);
    }

    void noteReply() {
        repliedSinceSubmission = true;
        watch.noteProgress();
        submitter.noteProgress();
    }

    /** Whether squeue has shown that no task is left. */
    boolean isEmpty() {
        return queried && tasks.isEmpty();
    }

    /** Submits tasks until there is one for each of this many requests, or the pool is full. */
    void grow(int requests, Job job) throws IOException {
        if (!submitter.isReady()) {
            return;
        }
        Set<String> retired = folder.retiredTasks();
        int serving =
                (int) tasks.stream().filter(task -> !retired.contains(task)).count();
        if (serving == 0 && failedStarts > 0) {
            failedStarts = 0;
            fruitlessSubmissions = repliedSinceSubmission ? 0 : fruitlessSubmissions + 1;
            if (fruitlessSubmissions > settings.resend()) {
                throw lost(fruitlessSubmissions, lastFailedStart);
            }
        }
        int missing = Math.min(requests, settings.size()) - serving - failedStarts;
        // A task may have retired just after its last reply, so count only what still waits.
        missing = missing > 0 ? Math.min(missing, folder.queue().waiting().size()) : 0;
        if (missing > 0) {
            tasks.addAll(submitter.submit(missing, job));
            repliedSinceSubmission = false;
            watch.noteSubmission();
        }
    }

    boolean mayHaveTasks() {
        return adopted || submitter.hasTried();
    }

    boolean isQueryDue() {
        return mayHaveTasks() && watch.isDue();
    }

    /** Asks Slurm about the tasks, and returns the requests whose tasks have ended. Empty if it does not answer. */
    Optional<List<Loss>> query(Job job) throws IOException {
        // List the claims first, so that each one's task is in squeue's answer unless it has ended.
        List<Claim> claims = folder.queue().claimed();
        Optional<List<TaskStatus>> answer = watch.query(job);
        if (answer.isEmpty()) {
            return Optional.empty();
        }
        Map<String, String> endings = new HashMap<>();
        Set<String> ended = new HashSet<>(tasks);
        claims.forEach(claim -> ended.add(claim.task()));
        List<TaskStatus> live =
                answer.get().stream().filter(task -> !task.hasEnded()).toList();
        answer.get().forEach(task -> endings.put(task.task(), task.state()));
        tasks.clear();
        live.forEach(task -> tasks.add(task.task()));
        ended.removeAll(tasks);
        for (String task : ended) {
            endings.put(task, ending(task, endings.getOrDefault(task, "")));
            if (!folder.hasStarted(task) && !TaskStatus.PREEMPTED.equals(endings.get(task))) {
                failedStarts++;
                lastFailedStart = task;
            }
        }
        queried = true;
        submitter.noteQueue(!live.isEmpty());
        requireStartable(live);
        publishTimeLimit(live);
        return Optional.of(claims.stream()
                .filter(claim -> ended.contains(claim.task()))
                .map(claim -> new Loss(claim, endings.getOrDefault(claim.task(), "")))
                .toList());
    }

    /**
     * How a task ended. Slurm's last line in its log is asked first, since the controller soon forgets a job, and
     * records one that exits on the signal as failed.
     */
    private String ending(String task, String state) throws IOException {
        String log = Folders.tail(folder.log(task));
        if (log.contains("DUE TO PREEMPTION")) {
            return TaskStatus.PREEMPTED;
        }
        return log.contains("DUE TO TIME LIMIT") ? TaskStatus.TIMEOUT : state;
    }

    private void requireStartable(List<TaskStatus> live) throws IOException {
        Optional<TaskStatus> blocked =
                live.stream().filter(TaskStatus::neverStarts).findFirst();
        if (blocked.isEmpty() || live.stream().anyMatch(TaskStatus::isRunning)) {
            return;
        }
        if (!adopted) {
            throw new BadInputException(
                    Place.NONE,
                    "Slurm will not start the job (" + blocked.get().reason()
                            + "); ask for what the partition, account and QOS allow");
        }
        // The user may have restarted the client to correct the request.
        cancel();
    }

    /** Passes on the limit that Slurm has set, which may be the partition's or come from the environment. */
    private void publishTimeLimit(List<TaskStatus> live) throws IOException {
        OptionalLong limit = live.stream()
                .flatMapToLong(task -> task.limitSeconds().stream())
                .max();
        if (limit.isPresent()) {
            folder.signals().publishTimeLimit(limit.getAsLong());
        }
    }

    ModelFailedException lost(int times, String task) throws IOException {
        Path log = folder.log(task);
        return new ModelFailedException(
                "one call's Slurm task was lost " + times + " times; "
                        + (Files.exists(log)
                                ? "its last log, " + log + ", ends:" + Folders.tail(log)
                                : "it left no log, so check that the nodes share " + settings.root()),
                null);
    }

    /** Ends all tasks. If Slurm does not answer, returns the command with which the user can do that later. */
    Optional<String> cancel() throws IOException {
        if (mayHaveTasks() && !slurm.cancel()) {
            folder.signals().stop();
            return Optional.of(slurm.cancelCommand());
        }
        tasks.clear();
        queried = true;
        return Optional.empty();
    }

    /** Lets go of the pool. Tasks that are left end when no request is waiting, and another client may adopt them. */
    void release() throws IOException {
        heartbeat.stop();
        try {
            folder.signals().release();
        } finally {
            lock.release();
        }
    }

    /** A request whose task has ended, with the state in which it did. That is empty if Slurm has forgotten it. */
    record Loss(Claim claim, String state) {}
}

package io.betapoint.executor.slurm;

import io.betapoint.api.model.Job;
import io.betapoint.executor.slurm.RequestQueue.Claim;
import io.betapoint.executor.slurm.RequestQueue.History;
import io.betapoint.executor.slurm.RequestQueue.Ticket;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Collects the replies of one batch, keeps enough tasks at work on it, and offers the requests of lost tasks again. */
final class BatchFollower {
    private final Job job;
    private final WorkerPool pool;
    private final RequestQueue queue;
    private final BatchFolder batch;
    private final List<String> requests;
    private final Set<String> pending;
    private final Set<Integer> awaited;
    private final Set<Integer> taken = new HashSet<>();
    private final Map<Integer, Integer> losses = new HashMap<>();

    /** Waits for those of the batch's requests that are pending, and removes each from that set when it is answered. */
    BatchFollower(Job job, WorkerPool pool, BatchFolder batch, List<String> requests, Set<String> pending) {
        this.job = job;
        this.pool = pool;
        this.queue = pool.folder().queue();
        this.batch = batch;
        this.requests = requests;
        this.pending = pending;
        awaited = IntStream.range(0, requests.size())
                .filter(k -> pending.contains(requests.get(k)))
                .boxed()
                .collect(Collectors.toCollection(HashSet::new));
    }

    void offer() throws IOException {
        for (int k = 0; k < requests.size(); k++) {
            job.checkCancelled();
            queue.offer(new Ticket(batch.name(), k, History.NEW));
        }
    }

    /** Returns when no request is awaited, or an adopted pool has no task left. */
    void follow() throws IOException {
        Polling polling = new Polling();
        for (collect(); !awaited.isEmpty(); collect()) {
            if (job.hasFailed()) {
                withdraw();
            }
            if (pool.isQueryDue()) {
                recover();
            }
            if (pool.isAdopted() && pool.isEmpty()) {
                collect();
                return;
            }
            if (!pool.isAdopted() && !job.hasFailed()) {
                pool.grow(awaited.size(), job);
            }
            polling.pause(job::checkCancelled);
        }
    }

    void collect() throws IOException {
        for (int k : batch.answered()) {
            if (taken.add(k)) {
                String reply = batch.reply(k);
                if (!pool.isAdopted() || job.isCurrent(requests.get(k), reply)) {
                    job.accept(requests.get(k), reply);
                    pending.remove(requests.get(k));
                }
                awaited.remove(k);
                pool.noteReply();
            }
        }
    }

    private void withdraw() throws IOException {
        for (Ticket ticket : queue.waiting()) {
            if (ticket.batch().equals(batch.name()) && queue.withdraw(ticket)) {
                awaited.remove(ticket.request());
            }
        }
    }

    private void recover() throws IOException {
        Optional<List<WorkerPool.Loss>> lost = pool.query(job);
        if (lost.isEmpty()) {
            return;
        }
        collect();
        for (WorkerPool.Loss loss : lost.get()) {
            if (pool.folder().isAnswered(loss.claim().ticket())) {
                queue.finish(loss.claim());
            } else {
                resend(loss);
            }
        }
        if (pool.isEmpty() && !pool.isAdopted()) {
            offerMissing();
        }
    }

    /** Neither preemption nor a time limit that earlier calls have used up says anything about the call. */
    private void resend(WorkerPool.Loss loss) throws IOException {
        Claim claim = loss.claim();
        boolean timedOut = loss.state().equals(TaskStatus.TIMEOUT);
        boolean counts = !loss.state().equals(TaskStatus.PREEMPTED) && (!timedOut || claim.hasWholeTime());
        boolean needsWholeTime = timedOut || claim.ticket().history() == History.TIMED_OUT;
        if (queue.giveBack(claim, needsWholeTime ? History.TIMED_OUT : History.LOST)
                && counts
                && !pool.isAdopted()
                && !job.hasFailed()) {
            int times = losses.merge(claim.ticket().request(), 1, Integer::sum);
            if (times > pool.resend()) {
                throw pool.lost(times, claim.task());
            }
        }
    }

    /** Restores the queue's files if something has removed them, since the batch would otherwise wait for ever. */
    private void offerMissing() throws IOException {
        Set<Integer> missing = new HashSet<>(awaited);
        queue.waiting().forEach(ticket -> missing.remove(ticket.request()));
        queue.claimed().forEach(claim -> missing.remove(claim.ticket().request()));
        for (int k : missing) {
            queue.offer(new Ticket(batch.name(), k, History.LOST));
        }
    }
}

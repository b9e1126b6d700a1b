package io.betapoint.executor.slurm;

import io.betapoint.api.Monitor;
import io.betapoint.api.Warning;
import io.betapoint.api.method.StoppedException;
import io.betapoint.executor.slurm.RequestQueue.Claim;
import io.betapoint.executor.slurm.RequestQueue.History;
import io.betapoint.executor.slurm.RequestQueue.Ticket;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Takes requests from the queue for one task, and decides when that task ends. */
final class RequestTaker {
    /**
     * By default a task waits this long for the method's own work between rounds, and for two of the longest calls,
     * since a search often has a round or two of one call between those that need the whole pool.
     */
    private static final long IDLE_SECONDS = 60;

    private static final long IDLE_CALLS = 2;

    /** Allows for the time from the start of the job to that of this command, which is mostly the JVM's. */
    private static final long START_SECONDS = 10;

    /** A call's time is published with this margin, which also keeps the signals few while calls grow longer. */
    private static final double CALL_MARGIN = 1.1;

    /** One listing costs about as much as a failed rename for this many of its names. */
    private static final int NAMES_PER_RENAME = 50;

    private final PoolFolder pool;
    private final RequestQueue queue;
    private final String task;
    private final Optional<Long> idleSeconds;
    private final Monitor monitor;
    private final LongSupplier clock;
    private final long start;

    /** What is left of the last listing of the queue, which is too long to repeat for each request of a large batch. */
    private final Deque<Ticket> candidates = new ArrayDeque<>();

    private boolean hasWholeTime = true;
    private boolean sawTimedOutRequest;
    private long callStart;
    private long longestCallSeconds;
    private long heartbeat;
    private long heartbeatTime;

    RequestTaker(PoolFolder pool, String task, Optional<Long> idleSeconds, Monitor monitor, LongSupplier clock) {
        this.pool = pool;
        this.queue = pool.queue();
        this.task = task;
        this.idleSeconds = idleSeconds;
        this.monitor = monitor;
        this.clock = clock;
        start = clock.getAsLong();
        heartbeatTime = start;
    }

    /** Waits for a request. Empty when the task is to end. */
    Optional<Claim> take() throws IOException {
        long idleSince = clock.getAsLong();
        for (Polling polling = new Polling(); ; polling.pause(this::checkCancelled)) {
            PoolSignals.Reading signals = pool.signals().read();
            longestCallSeconds = Math.max(longestCallSeconds, signals.longestCallSeconds());
            boolean mayCall = !signals.stopped() && (hasWholeTime || hasTimeForCall(signals));
            Optional<Claim> claim = mayCall ? claimNext() : Optional.empty();
            if (claim.isPresent()) {
                callStart = clock.getAsLong();
                return claim;
            }
            // A request that needs a task's whole time may have to wait for the place that this task holds.
            if (!mayCall || sawTimedOutRequest || signals.released() || isOrphaned(signals) || isIdle(idleSince)) {
                pool.markRetired(task);
                return Optional.empty();
            }
        }
    }

    /** This is not asked of a new task, since no other would have more time. */
    private boolean hasTimeForCall(PoolSignals.Reading signals) {
        return secondsSince(start) + START_SECONDS + longestCallSeconds
                < signals.limitSeconds().orElse(Long.MAX_VALUE);
    }

    private Optional<Claim> claimNext() throws IOException {
        if (!hasWholeTime) {
            return claimAny();
        }
        for (Claim earlier : queue.claimed()) {
            if (earlier.task().equals(task)) {
                // The cluster has requeued this task, so the client never saw it end.
                queue.giveBack(earlier, History.LOST);
            }
        }
        Optional<Claim> claim = claimAny();
        pool.markStarted(task);
        hasWholeTime = false;
        candidates.removeIf(ticket -> ticket.history() == History.TIMED_OUT);
        return claim;
    }

    void finish(Claim claim) throws IOException {
        queue.finish(claim);
        long seconds = secondsSince(callStart);
        if (seconds > longestCallSeconds) {
            longestCallSeconds = (long) Math.ceil(CALL_MARGIN * (double) seconds);
            pool.signals().publishLongestCall(longestCallSeconds);
        }
    }

    private Optional<Claim> claimAny() throws IOException {
        Optional<Claim> claim = claimCandidate(1 + candidates.size() / NAMES_PER_RENAME);
        if (claim.isPresent()) {
            return claim;
        }
        List<Ticket> waiting = new ArrayList<>(queue.waiting());
        sawTimedOutRequest = !hasWholeTime && waiting.removeIf(ticket -> ticket.history() == History.TIMED_OUT);
        // Each task has an order of its own, or all would try for the same request. No result depends on the order.
        Collections.shuffle(waiting);
        waiting.sort(Comparator.comparing(Ticket::history));
        candidates.clear();
        candidates.addAll(waiting);
        return claimCandidate(candidates.size());
    }

    private Optional<Claim> claimCandidate(int tries) throws IOException {
        Optional<Claim> claim = Optional.empty();
        for (int k = 0; k < tries && claim.isEmpty() && !candidates.isEmpty(); k++) {
            claim = queue.claim(candidates.remove(), task, hasWholeTime);
        }
        return claim;
    }

    private boolean isOrphaned(PoolSignals.Reading signals) {
        if (signals.heartbeat() != heartbeat) {
            heartbeat = signals.heartbeat();
            heartbeatTime = clock.getAsLong();
        }
        return secondsSince(heartbeatTime) >= Heartbeat.MAX_SILENCE.toSeconds();
    }

    private boolean isIdle(long since) {
        return secondsSince(since) >= idleSeconds.orElse(IDLE_SECONDS + IDLE_CALLS * longestCallSeconds);
    }

    private long secondsSince(long time) {
        return TimeUnit.NANOSECONDS.toSeconds(clock.getAsLong() - time);
    }

    private void checkCancelled() {
        if (monitor.cancelled() || Thread.currentThread().isInterrupted()) {
            throw new StoppedException(new Warning("cancelled", "the task was cancelled"));
        }
    }
}

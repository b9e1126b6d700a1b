package io.betapoint.coordinator.evaluation;

import io.betapoint.api.Monitor;
import io.betapoint.api.Warning;
import io.betapoint.api.method.StoppedException;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts an analysis's model calls, and stops it when the budget is spent or the user cancels. Any thread may use it.
 */
public final class CallBudget {
    /** The monitor is promised at most ten reports a second. */
    private static final long PROGRESS_INTERVAL_NANOS = 100_000_000;

    private final long maxCalls;
    private final int batch;
    private final Monitor monitor;
    private final Thread owner = Thread.currentThread();
    private final AtomicLong calls = new AtomicLong();
    private final AtomicLong gradientCalls = new AtomicLong();
    private final AtomicLong reusedCalls = new AtomicLong();
    private final AtomicLong rounds = new AtomicLong();
    private final AtomicLong credit = new AtomicLong();
    private volatile boolean cancelled;
    private volatile long lastReport = System.nanoTime();

    public CallBudget(long maxCalls, Monitor monitor) {
        this(maxCalls, 1, monitor);
    }

    /** Counts rounds of {@code batch} calls as well. */
    public CallBudget(long maxCalls, int batch, Monitor monitor) {
        this.maxCalls = maxCalls;
        this.batch = batch;
        this.monitor = monitor;
    }

    public long calls() {
        return calls.get();
    }

    public long reusedCalls() {
        return reusedCalls.get();
    }

    public long rounds() {
        return rounds.get();
    }

    public int batch() {
        return batch;
    }

    public long gradientCalls() {
        return gradientCalls.get();
    }

    public long remaining() {
        return maxCalls - Math.max(0, calls() - Math.max(0, credit.get()));
    }

    /** Throws unless this many calls are left, so that none is spent on a gradient that cannot be finished. */
    public void require(long count) {
        if (count > remaining()) {
            throw exhausted(count);
        }
    }

    void charge(int count) {
        chargeRound(count, 0);
    }

    /** Charges calls and exact gradients that go out together. */
    public void chargeRound(int count, int gradients) {
        checkCancelled();
        if (calls.getAndUpdate(used -> count <= maxCalls - used ? used + count : used) > maxCalls - count) {
            throw exhausted(count);
        }
        gradientCalls.addAndGet(gradients);
        countRounds(count + gradients);
    }

    /** Counts exact gradients that several methods have taken side by side, and one of them so many in turn. */
    public void recordGradients(long count, long inTurn) {
        gradientCalls.addAndGet(count);
        rounds.addAndGet(Math.max(inTurn, (count + batch - 1) / batch));
    }

    /** Counts all that has been spent under another budget. */
    public void record(CallBudget part) {
        calls.addAndGet(part.calls());
        gradientCalls.addAndGet(part.gradientCalls());
        reusedCalls.addAndGet(part.reusedCalls());
        rounds.addAndGet(part.rounds());
    }

    private void countRounds(int calls) {
        rounds.addAndGet((calls + batch - 1) / batch);
    }

    /** Corrects the counts after a charge: reused calls came from a journal, and unanswered ones were never made. */
    public void settle(int reused, int unanswered) {
        reusedCalls.addAndGet(reused);
        calls.addAndGet(-unanswered);
    }

    /** Counts calls that a worker has made, within what {@link #remaining} allowed. */
    public void record(int count) {
        calls.addAndGet(count);
        countRounds(count);
    }

    /** Adds to {@link #remaining} the points that a second run of a method will get from the first without a call. */
    void credit(long points) {
        credit.addAndGet(points);
    }

    void endCredit() {
        credit.set(0);
    }

    void chargeGradient() {
        checkCancelled();
        gradientCalls.incrementAndGet();
        countRounds(1);
    }

    public void progress(String stage, long done, long total) {
        long now = System.nanoTime();
        if (now - lastReport >= PROGRESS_INTERVAL_NANOS) {
            lastReport = now;
            monitor.progress(stage, done, total);
        }
    }

    public void notice(String message) {
        monitor.notice(message);
    }

    public void checkCancelled() {
        if (isCancelled()) {
            throw StoppedException.cancelled();
        }
    }

    public boolean isCancelled() {
        // Latch the cancellation: Thread.join clears the interrupt flag, and the other threads must still see it.
        if (!cancelled && (monitor.cancelled() || owner.isInterrupted())) {
            cancelled = true;
        }
        return cancelled;
    }

    /** What stops an analysis whose next step needs more calls than are left. */
    public StoppedException exhausted(long needed) {
        return new StoppedException(new Warning(
                "budget-exhausted",
                String.format(
                        Locale.ROOT,
                        "the budget of %,d calls ran out: %,d are used, and the next step needs %,d more",
                        maxCalls,
                        calls(),
                        needed)));
    }
}

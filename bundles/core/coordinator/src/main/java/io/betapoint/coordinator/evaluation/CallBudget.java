package io.betapoint.coordinator.evaluation;

import io.betapoint.api.Monitor;
import io.betapoint.api.Warning;
import io.betapoint.api.method.StoppedException;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;

/** Counts an analysis's calls, and stops it at the budget or when the user cancels. */
public final class CallBudget {
    private static final long REPORT_NANOS = 100_000_000;

    private final long budget;
    private final Monitor monitor;
    private final Thread owner = Thread.currentThread();
    private final AtomicLong calls = new AtomicLong();
    private final AtomicLong gradientCalls = new AtomicLong();
    private final AtomicLong reusedCalls = new AtomicLong();
    private final AtomicLong credit = new AtomicLong();
    private volatile boolean cancelled;
    private volatile long lastReport = System.nanoTime();

    public CallBudget(long budget, Monitor monitor) {
        this.budget = budget;
        this.monitor = monitor;
    }

    public long calls() {
        return calls.get();
    }

    public long reusedCalls() {
        return reusedCalls.get();
    }

    public long gradientCalls() {
        return gradientCalls.get();
    }

    public long remaining() {
        return budget - Math.max(0, calls() - Math.max(0, credit.get()));
    }

    /** Stops unless this many calls are left, so that none is spent on a gradient that could not be finished. */
    public void require(long count) {
        if (count > remaining()) {
            throw exhausted(count);
        }
    }

    void charge(int count) {
        checkCancelled();
        if (calls.getAndUpdate(used -> count <= budget - used ? used + count : used) > budget - count) {
            throw exhausted(count);
        }
    }

    /** Of points that were charged for, these came from a journal, and those were never evaluated. */
    public void settle(int reused, int unanswered) {
        reusedCalls.addAndGet(reused);
        calls.addAndGet(-unanswered);
    }

    /** Counts calls that a worker has made, within what {@link #remaining} allowed. */
    public void record(int count) {
        calls.addAndGet(count);
    }

    /** Lets a second run of a method plan on points that the first has paid for. */
    void credit(long points) {
        credit.addAndGet(points);
    }

    void endCredit() {
        credit.set(0);
    }

    void chargeGradient() {
        checkCancelled();
        gradientCalls.incrementAndGet();
    }

    public void progress(String stage, long done, long total) {
        long now = System.nanoTime();
        if (now - lastReport >= REPORT_NANOS) {
            lastReport = now;
            monitor.progress(stage, done, total);
        }
    }

    public void checkCancelled() {
        // It stays so, since an owner that waits for its helpers has to clear its interrupt.
        if (cancelled || monitor.cancelled() || owner.isInterrupted()) {
            cancelled = true;
            throw new StoppedException(new Warning("cancelled", "the analysis was cancelled before it had finished"));
        }
    }

    private StoppedException exhausted(long needed) {
        return new StoppedException(new Warning(
                "budget-exhausted",
                String.format(
                        Locale.ROOT,
                        "the budget of %,d calls ran out: %,d are used, and the next step needs %,d more",
                        budget,
                        calls(),
                        needed)));
    }
}

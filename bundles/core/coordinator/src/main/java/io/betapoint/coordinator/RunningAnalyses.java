package io.betapoint.coordinator;

import io.betapoint.api.BetapointException;
import io.betapoint.api.Monitor;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** The analyses under way. Closing cancels them and waits, so that none outlives the coordinator. */
final class RunningAnalyses implements AutoCloseable {
    private static final long GRACE_MILLIS = 10_000;
    /** For the callbacks of a finished future, one of which may be what is closing us. */
    private static final long CALLBACK_MILLIS = 500;

    private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;
    private int running;

    /** Runs an analysis on the caller's thread. */
    <T> T run(Monitor monitor, Function<Monitor, T> analysis) {
        enter();
        try {
            return analysis.apply(new Watch(monitor, () -> closed));
        } finally {
            leave();
        }
    }

    /** Starts a thread for an analysis, which is to go through {@link #run}. */
    <T> CompletableFuture<T> submit(Monitor monitor, Function<Monitor, T> analysis) {
        CompletableFuture<T> future = new CompletableFuture<>();
        Thread thread = new Thread(
                () -> {
                    try {
                        future.complete(analysis.apply(new Watch(monitor, future::isDone)));
                    } catch (RuntimeException | Error e) {
                        future.completeExceptionally(e);
                    }
                },
                "betapoint-analysis");
        synchronized (this) {
            requireOpen();
            threads.removeIf(earlier -> !earlier.isAlive());
            thread.start();
            threads.add(thread);
        }
        return future;
    }

    @Override
    public void close() {
        try {
            drain();
            for (Thread thread : threads) {
                thread.join(CALLBACK_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void drain() throws InterruptedException {
        closed = true;
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(GRACE_MILLIS);
        while (running > 0 && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        if (running > 0) {
            // A model that is stuck in one call never sees the cancellation.
            threads.forEach(Thread::interrupt);
        }
    }

    private synchronized void enter() {
        requireOpen();
        running++;
    }

    private synchronized void leave() {
        running--;
        notifyAll();
    }

    private void requireOpen() {
        if (closed) {
            throw new BetapointException("Betapoint has been stopped");
        }
    }

    /** The user's monitor with one more reason to cancel. A fault in it is not laid to the method that called it. */
    private record Watch(Monitor monitor, BooleanSupplier stopped) implements Monitor {
        @Override
        public void progress(String stage, long done, long total) {
            guarded(() -> {
                monitor.progress(stage, done, total);
                return true;
            });
        }

        @Override
        public boolean cancelled() {
            return stopped.getAsBoolean() || guarded(monitor::cancelled);
        }

        private static boolean guarded(BooleanSupplier call) {
            try {
                return call.getAsBoolean();
            } catch (BetapointException e) {
                throw e;
            } catch (RuntimeException e) {
                throw new BetapointException("the monitor threw " + e, e);
            }
        }
    }
}

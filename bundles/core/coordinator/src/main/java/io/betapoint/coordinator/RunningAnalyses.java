package io.betapoint.coordinator;

import io.betapoint.api.BetapointException;
import io.betapoint.api.Monitor;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Keeps track of the running analyses. Closing cancels them and waits, so that none outlives the coordinator. */
final class RunningAnalyses implements AutoCloseable {
    /**
     * How long cancelled analyses get to end by themselves. It is long enough for a slow model call, and is promised in
     * the manual.
     */
    private static final long SHUTDOWN_WAIT_MILLIS = 10_000;
    /**
     * How long to wait for the callbacks of a finished future. It must be short, since such a callback may itself be
     * closing the coordinator.
     */
    private static final long CALLBACK_WAIT_MILLIS = 500;

    private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;
    private int running;

    /** Runs an analysis on the caller's thread. */
    <T> T run(Monitor monitor, Function<Monitor, T> analysis) {
        enter();
        try {
            return analysis.apply(new GuardedMonitor(monitor, () -> closed));
        } finally {
            leave();
        }
    }

    /** Starts an analysis on a new thread. The function must call {@link #run}, so that closing waits for it. */
    <T> CompletableFuture<T> submit(Monitor monitor, Function<Monitor, T> analysis) {
        CompletableFuture<T> future = new CompletableFuture<>();
        Thread thread = new Thread(
                () -> {
                    try {
                        future.complete(analysis.apply(new GuardedMonitor(monitor, future::isDone)));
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
            cancelAndAwait();
            for (Thread thread : threads) {
                thread.join(CALLBACK_WAIT_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void cancelAndAwait() throws InterruptedException {
        closed = true;
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(SHUTDOWN_WAIT_MILLIS);
        while (running > 0 && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        if (running > 0) {
            // Interrupt what is left, since a model that is stuck in one call never checks for cancellation.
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

    /**
     * Adds the coordinator's own reason to cancel to the user's monitor. An exception in the monitor is reported as the
     * monitor's, and not as that of the method that called it.
     */
    private record GuardedMonitor(Monitor monitor, BooleanSupplier stopped) implements Monitor {
        @Override
        public void progress(String stage, long done, long total) {
            guarded(() -> {
                monitor.progress(stage, done, total);
                return true;
            });
        }

        @Override
        public void notice(String message) {
            guarded(() -> {
                monitor.notice(message);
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

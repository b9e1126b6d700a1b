package io.betapoint.coordinator.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the shares of a job in parallel and waits for all of them, so that no thread outlives the model that it calls.
 */
public final class ScopedThreads {
    private ScopedThreads() {}

    /** Runs share 0 on the calling thread, and each other share on a new one. A share must catch its own exceptions. */
    static void run(String name, int shares, IntConsumer job) {
        List<Thread> threads = new ArrayList<>();
        try {
            for (int k = 1; k < shares; k++) {
                int share = k;
                Thread thread = new Thread(() -> job.accept(share), "betapoint-" + name + "-" + k);
                thread.start();
                threads.add(thread);
            }
            job.accept(0);
        } finally {
            threads.forEach(ScopedThreads::await);
        }
    }

    /** Rethrows the exception that a share has caught, if there is one. */
    public static void rethrow(@Nullable Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
    }

    /** Waits for a thread to end, and keeps an interrupt for afterwards. */
    public static void await(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

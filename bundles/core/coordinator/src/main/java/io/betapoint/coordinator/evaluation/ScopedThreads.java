package io.betapoint.coordinator.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Does shares of a job at once. No thread outlives the job, so none outlives the model that it calls. */
final class ScopedThreads {
    private ScopedThreads() {}

    /** Does share 0 on this thread, and each other on one of its own. A share must catch what it throws. */
    static void run(String name, int shares, IntConsumer job) {
        List<Thread> helpers = new ArrayList<>();
        try {
            for (int k = 1; k < shares; k++) {
                int share = k;
                Thread helper = new Thread(() -> job.accept(share), "betapoint-" + name + "-" + k);
                helper.start();
                helpers.add(helper);
            }
            job.accept(0);
        } finally {
            helpers.forEach(ScopedThreads::await);
        }
    }

    /** Throws what a share has caught, if it has. */
    static void rethrow(@Nullable Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private static void await(Thread helper) {
        boolean interrupted = false;
        while (helper.isAlive()) {
            try {
                helper.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

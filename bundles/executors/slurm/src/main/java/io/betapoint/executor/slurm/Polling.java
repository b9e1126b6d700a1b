package io.betapoint.executor.slurm;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Paces the looks at the shared folder, so that a short wait ends promptly and a long one spares the file server. */
final class Polling {
    /** The shortest pause, and the interval at which a longer one checks for cancellation. No user notices it. */
    private static final long MIN_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(25);

    /** Short against the calls of a model for which the wait has grown this long. */
    private static final long MAX_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** A pause is this fraction of the time waited so far, so polling adds at most 2% to a wait. */
    private static final long PAUSES_PER_WAIT = 50;

    private final long start = System.nanoTime();

    void pause(Runnable checkCancelled) {
        long now = System.nanoTime();
        long pause = Math.min(MAX_PAUSE_NANOS, (now - start) / PAUSES_PER_WAIT);
        do {
            checkCancelled.run();
            LockSupport.parkNanos(MIN_PAUSE_NANOS);
        } while (System.nanoTime() - now < pause);
    }
}

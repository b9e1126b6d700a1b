package io.betapoint.launcher;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C into a request to stop, and holds the process open until the estimate so far has been printed. */
final class Interruption {
    /**
     * How long a command may take to stop and print after Ctrl-C. A model call that hangs must not keep the process
     * alive.
     */
    private static final int GRACE_SECONDS = 10;

    private final CountDownLatch done = new CountDownLatch(1);
    private volatile boolean requested;
    private volatile int exitCode;

    private Interruption() {}

    static Interruption install() {
        Interruption interruption = new Interruption();
        Runtime.getRuntime().addShutdownHook(new Thread(interruption::onShutdown, "betapoint-interruption"));
        return interruption;
    }

    boolean requested() {
        return requested;
    }

    void finished(int code) {
        exitCode = code;
        done.countDown();
    }

    private void onShutdown() {
        if (done.getCount() == 0) {
            return;
        }
        requested = true;
        try {
            if (done.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
                // Halt, which is the only way to replace the signal's exit code once the shutdown has begun.
                Runtime.getRuntime().halt(exitCode);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

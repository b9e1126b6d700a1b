package io.betapoint.executor.slurm;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Shows a pool's tasks that their client is alive. It has a thread of its own, since a method may compute for long. */
final class Heartbeat {
    /** Six beats. If the file system hides them for longer, idle tasks end early and are submitted again. */
    static final Duration MAX_SILENCE = Duration.ofSeconds(30);

    private static final long INTERVAL_SECONDS = 5;

    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "betapoint-slurm-heartbeat");
        thread.setDaemon(true);
        return thread;
    });

    private final PoolSignals signals;
    private long count;

    Heartbeat(PoolSignals signals) {
        this.signals = signals;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The timer is stopped as a whole.
    void start() {
        timer.scheduleWithFixedDelay(this::beat, INTERVAL_SECONDS, INTERVAL_SECONDS, TimeUnit.SECONDS);
    }

    private void beat() {
        try {
            signals.beat(count + 1);
            count++;
        } catch (IOException e) {
            // Try again at the next beat. A lasting fault of the folder is reported by the analysis's own thread.
        }
    }

    void stop() {
        timer.shutdownNow();
    }
}

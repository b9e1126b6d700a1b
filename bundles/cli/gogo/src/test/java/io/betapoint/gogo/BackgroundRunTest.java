package io.betapoint.gogo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackgroundRunTest {
    private static final long TIMEOUT_MILLIS = 30_000;

    @ParameterizedTest
    @CsvSource({"0, done", "2, failed", "3, inconclusive"})
    void theStateFollowsTheExitCode(int code, String state) throws InterruptedException {
        BackgroundRun run = new BackgroundRun(1, "run", monitor -> new CommandOutcome(code, null, "", ""));
        run.start();
        assertThat(run.await(TIMEOUT_MILLIS)).isTrue();
        assertThat(run.state()).isEqualTo(state);
    }

    @Test
    void showsItsProgressUntilItIsCancelled() throws InterruptedException {
        CountDownLatch reported = new CountDownLatch(1);
        BackgroundRun run = new BackgroundRun(7, "run beam.yaml", monitor -> {
            monitor.progress("sampling", 1, 4);
            reported.countDown();
            while (!monitor.cancelled()) {
                Thread.onSpinWait();
            }
            return new CommandOutcome(3, null, "", "");
        });
        run.start();
        try {
            reported.await();
            assertThat(run.progress()).isEqualTo(0.25);
            assertThat(run).hasToString("[7] sampling 25%     run beam.yaml");
        } finally {
            run.cancel();
        }
        assertThat(run.await(TIMEOUT_MILLIS)).isTrue();
        assertThat(run.state()).isEqualTo("cancelled");
    }

    @Test
    void anExceptionEndsTheRunAsFailed() throws InterruptedException {
        BackgroundRun run = new BackgroundRun(1, "run", monitor -> {
            throw new IllegalStateException("broken");
        });
        run.start();
        assertThat(run.await(TIMEOUT_MILLIS)).isTrue();
        assertThat(run.state()).isEqualTo("failed");
        assertThat(run.outcome().err()).contains("broken");
    }
}

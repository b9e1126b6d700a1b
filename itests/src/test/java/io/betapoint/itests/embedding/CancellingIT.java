package io.betapoint.itests.embedding;

import static io.betapoint.itests.support.RunningProduct.RELIABILITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Analysis;
import io.betapoint.api.AskTell;
import io.betapoint.api.JavaLimitState;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.launcher.Betapoint;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CancellingIT {
    private static final int THREADS = 2;
    private static final Analysis SAMPLING =
            Analysis.of("monte-carlo").withSamples(100_000).withThreads(THREADS);

    private final AtomicInteger calls = new AtomicInteger();
    private final Monitor afterTenCalls = new Monitor() {
        @Override
        public boolean cancelled() {
            return calls.get() >= 10;
        }
    };

    private Problem counted(long nanosPerCall) {
        return TieRod.variables()
                .limitState(x -> {
                    calls.incrementAndGet();
                    LockSupport.parkNanos(nanosPerCall);
                    return x.get("R") - x.get("S");
                })
                .build();
    }

    @Test
    void samplingStopsBetweenCallsAndCountsOnlyThoseItMade(@TempDir Path folder) {
        for (Analysis analysis : List.of(
                SAMPLING, SAMPLING.withErrorsAsFailures(true), SAMPLING.withJournal(folder.resolve("a.journal")))) {
            calls.set(0);
            Result result = RELIABILITY.analyze(counted(0), analysis, afterTenCalls);
            assertThat(RunningProduct.codes(result)).contains("cancelled");
            assertThat(calls.get()).isLessThan(10 + THREADS);
            assertThat(result.calls()).isEqualTo(calls.get());
        }
    }

    @Test
    void theJournalKeepsTheCallsOfAnUnfinishedBlock(@TempDir Path folder) {
        Analysis analysis = SAMPLING.withSamples(100).withJournal(folder.resolve("a.journal"));
        RELIABILITY.analyze(counted(0), analysis, afterTenCalls);
        assertThat(RELIABILITY.analyze(counted(0), analysis).reusedCalls()).isEqualTo(10);
    }

    @Test
    void closingLeavesNoThreadInASlowModel() throws InterruptedException {
        CompletableFuture<Result> future;
        AskTell<Result> waiting;
        try (Betapoint betapoint = Betapoint.start()) {
            future = betapoint.reliability().submit(counted(50_000_000), SAMPLING);
            waiting = betapoint.reliability().askTell(TieRod.problem(), TieRod.OUTPUTS, TieRod.FORM);
            assertThat(waiting.ask()).isNotEmpty();
            while (calls.get() == 0) {
                Thread.sleep(1);
            }
        }
        assertThat(future).isCompleted();
        assertThat(waiting.ask()).isEmpty();
        assertThat(RunningProduct.codes(waiting.result())).contains("cancelled");
    }

    @Test
    void aSearchReportsProgress() {
        Set<String> stages = ConcurrentHashMap.newKeySet();
        Problem slow = TieRod.variables()
                .limitState(JavaLimitState.of(x -> {
                            LockSupport.parkNanos(120_000_000);
                            return x.get("R") - x.get("S");
                        })
                        .withGradient(x -> new double[] {1, -1}))
                .build();
        RELIABILITY.analyze(slow, TieRod.FORM, new Monitor() {
            @Override
            public void progress(String stage, long done, long total) {
                stages.add(stage);
            }
        });
        assertThat(stages).contains("searching for the design point");
    }
}

package io.betapoint.executor.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.Analysis;
import io.betapoint.fixtures.ScriptedJob;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LocalExecutorTest {
    private static final List<String> REQUESTS =
            IntStream.range(0, 50).mapToObj(Integer::toString).toList();

    private final List<String> answered = new CopyOnWriteArrayList<>();

    private static void run(int threads, BiConsumer<ScriptedJob, String> call) {
        new LocalExecutor()
                .open(new ScriptedJob(Analysis.defaults().withThreads(threads), call))
                .run(REQUESTS);
    }

    @Test
    void answersEachRequestOnceOnAsManyThreadsAsAllowed() {
        Set<String> threads = ConcurrentHashMap.newKeySet();
        CompletableFuture<Boolean> allBusy = new CompletableFuture<Boolean>().orTimeout(20, TimeUnit.SECONDS);
        run(3, (job, request) -> {
            threads.add(Thread.currentThread().getName());
            if (threads.size() == 3) {
                allBusy.complete(true);
            }
            allBusy.join();
            answered.add(request);
        });
        assertThat(answered).containsExactlyInAnyOrderElementsOf(REQUESTS);
        assertThat(threads).hasSize(3);
    }

    @Test
    void startsNoCallAfterOneHasFailed() {
        run(1, (job, request) -> {
            answered.add(request);
            if (request.equals("2")) {
                job.fail();
            }
        });
        assertThat(answered).containsExactly("0", "1", "2");
    }

    @Test
    void rethrowsWhatACallThrows() {
        RuntimeException diskFull = new IllegalStateException("the disk is full");
        assertThatThrownBy(() -> run(2, (job, request) -> {
                    throw diskFull;
                }))
                .isSameAs(diskFull);
    }
}

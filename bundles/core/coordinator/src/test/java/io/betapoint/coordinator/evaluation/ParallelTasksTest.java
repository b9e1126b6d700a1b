package io.betapoint.coordinator.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParallelTasksTest {
    @ParameterizedTest
    @CsvSource({"1, 100, 1", "4, 100, 4", "4, 2, 2", "4, 0, 1"})
    void eachTaskRunsOnceAndEachThreadTakesThemInOrder(int threads, long count, int states) {
        List<List<Long>> taken = ParallelTasks.run(threads, count, ArrayList::new, List::add);
        assertThat(taken).hasSize(states).allSatisfy(tasks -> assertThat(tasks).isSorted());
        assertThat(taken.stream().flatMap(List::stream))
                .containsExactlyInAnyOrderElementsOf(
                        LongStream.range(0, count).boxed().toList());
    }

    @Test
    void theFailureOfTheLowestTaskIsReportedEvenIfItComesLast() {
        CompletableFuture<Boolean> laterFailed = new CompletableFuture<Boolean>().orTimeout(20, TimeUnit.SECONDS);
        assertThatThrownBy(() -> ParallelTasks.run(2, 1000, Object::new, (state, task) -> {
                    if (task == 0) {
                        laterFailed.join();
                    }
                    laterFailed.complete(true);
                    throw new IllegalStateException("task " + task);
                }))
                .hasMessage("task 0");
    }

    @Test
    void aFailureToMakeAStateIsReported() {
        Supplier<Object> broken = () -> {
            throw new IllegalStateException("no buffers");
        };
        assertThatThrownBy(() -> ParallelTasks.run(3, 10, broken, (state, task) -> {}))
                .hasMessage("no buffers");
    }
}

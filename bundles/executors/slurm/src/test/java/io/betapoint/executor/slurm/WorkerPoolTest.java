package io.betapoint.executor.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.ModelFailedException;
import io.betapoint.api.method.StoppedException;
import io.betapoint.fixtures.ScriptedJob;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How tasks are kept, fed, replaced and released. */
class WorkerPoolTest extends FakeClusterTest {
    private List<String> arrays() {
        return slurm.commands("sbatch").stream()
                .map(command -> FakeSlurm.flag(command, "--array="))
                .toList();
    }

    @Test
    void tasksStayForLaterRoundsAndJobsAndThePoolGrows() throws IOException {
        options = options.withOption("tasks", 5);
        try (WorkerPools client = client()) {
            round(client, job(), "a", 2);
            round(client, job(), "b", 1);
            slurm.model = (task, request) -> await(() -> slurm.tasks.size() == 5);
            round(client, job().describedAs("another design"), "a", 300);
            round(client, job(), "c", 5);
        }
        assertThat(arrays()).containsExactly("0-1", "0-2");
        assertThat(slurm.calls).hasSize(308);
        assertThat(slurm.live()).isEmpty();
        assertThat(root).isEmptyDirectory();
    }

    @Test
    void withoutIdleTimeEachRoundHasItsOwnArray() throws IOException {
        options = options.withOption("idle", 0);
        try (WorkerPools client = client()) {
            round(client, job(), "a", 2);
            assertThat(slurm.live()).isEmpty();
            round(client, job(), "b", 3);
        }
        assertThat(arrays()).containsExactly("0-1", "0-2");
        assertThat(root).isEmptyDirectory();
    }

    @Test
    void neitherASlowCallNorAPendingTaskHoldsUpOtherCalls() throws IOException {
        slurm.slots = 2;
        AtomicBoolean first = new AtomicBoolean(true);
        slurm.model = (task, request) -> {
            if (first.getAndSet(false)) {
                await(() -> slurm.calls.size() == 12);
            }
        };
        analysis(12);
        assertThat(slurm.calls).containsExactlyInAnyOrderElementsOf(requests("a", 12));
    }

    @ParameterizedTest
    @CsvSource({"2, 0-1 0-1 0-0", "0, '    '"})
    void aPoolLargerThanAnArrayHasSeveral(int limit, String expected) throws IOException {
        slurm.configuration = "MaxArraySize = " + limit;
        slurm.model = (task, request) -> await(() -> slurm.calls.size() == 5);
        analysis(5);
        assertThat(String.join(" ", arrays())).isEqualTo(expected);
    }

    @Test
    void idleTasksEndAndAreSubmittedAgainWhenNeeded() throws IOException {
        options = options.withOption("idle", 5).withOption("resend", 0);
        try (WorkerPools client = client()) {
            round(client, job(), "a", 2);
            await(() -> {
                slurm.advance(1);
                return slurm.live().isEmpty();
            });
            round(client, job(), "b", 1);
        }
        assertThat(arrays()).containsExactly("0-1", "0-0");
    }

    @Test
    void aTaskStartsNoCallThatItCannotFinish() throws IOException {
        options = options.withOption("tasks", 1);
        slurm.timeLimit = "10:00";
        Map<String, Integer> callsOfTask = new ConcurrentHashMap<>();
        slurm.model = (task, request) -> {
            await(() -> slurm.commands("squeue").size() > 1);
            slurm.advance(250);
            callsOfTask.merge(task.name, 1, Integer::sum);
        };
        analysis(5);
        assertThat(callsOfTask).isEqualTo(Map.of("1_0", 2, "2_0", 2, "3_0", 1));
    }

    @Test
    void aTimeLimitCountsOnlyAgainstACallThatHadTheWholeTime() throws IOException {
        options = options.withOption("tasks", 1).withOption("resend", 0);
        slurm.model = (task, request) -> {
            if (request.startsWith("long") || slurm.calls.size() == 2) {
                task.end("TIMEOUT");
            }
        };
        try (WorkerPools client = client()) {
            round(client, job(), "a", 2);
            assertThatThrownBy(() -> round(client, job(), "long", 1)).hasMessageContaining("lost 1 times");
        }
        assertThat(slurm.calls).hasSize(5).endsWith("long0", "long0");
    }

    @Test
    void aCallThatRanOutOfTimeGoesToANewTask() throws IOException {
        slurm.model = (task, request) -> {
            await(() -> slurm.calls.size() >= 3);
            if (request.equals("long0") && task.name.startsWith("1_")) {
                task.end("TIMEOUT");
            }
        };
        try (WorkerPools client = client()) {
            round(client, job(), "a", 3);
            round(client, job(), "long", 1);
        }
        assertThat(slurm.calls).hasSize(5);
    }

    @Test
    void preemptionDoesNotCount() throws IOException {
        options = options.withOption("resend", 0);
        slurm.model = (task, request) -> {
            if (slurm.calls.size() <= 3) {
                task.end("PREEMPTED");
            }
        };
        analysis(1);
        assertThat(slurm.calls).hasSize(4);
    }

    @Test
    void aModelThatEndsEveryTaskIsFoundAfterFewTasks() {
        options = options.withOption("tasks", 1);
        slurm.model = (task, request) -> task.end("OUT_OF_MEMORY");
        assertThatThrownBy(() -> analysis(200))
                .isInstanceOf(ModelFailedException.class)
                .hasMessageContaining("lost 4 times");
        assertThat(slurm.tasks).hasSize(4);
    }

    @Test
    void tasksThatCannotStartBetapointEndTheAnalysis() {
        slurm.slots = 0;
        slurm.overrides.put("squeue", command -> {
            slurm.live().forEach(task -> task.end("FAILED"));
            return Optional.empty();
        });
        assertThatThrownBy(() -> analysis(7)).hasMessageContainingAll("lost 4 times", "check that the nodes share");
        assertThat(arrays()).hasSize(4);
    }

    @Test
    void afterAFailedCallNoMoreAreStarted() throws IOException {
        options = options.withOption("tasks", 2);
        ScriptedJob job = job();
        slurm.model = (task, request) -> {
            job.fail();
            await(() -> task.pool.queue().waitingFolder().toFile().list().length == 0);
        };
        try (WorkerPools client = client()) {
            new SlurmSession(job, client).run(requests("a", 50));
        }
        assertThat(slurm.calls)
                .hasSizeBetween(1, 2)
                .containsExactlyInAnyOrderElementsOf(job.replies().keySet());
        assertThat(root).isEmptyDirectory();
    }

    @Test
    void aCancelledAnalysisEndsItsTasksAndTheNextTakesItsReplies() throws IOException {
        options = options.withOption("tasks", 1);
        ScriptedJob job = job();
        slurm.model = (task, request) -> {
            if (slurm.calls.size() == 3) {
                job.cancel();
                await(() -> false);
            }
        };
        try (WorkerPools client = client()) {
            assertThatThrownBy(() -> round(client, job, "a", 5)).isInstanceOf(StoppedException.class);
            assertThat(slurm.live()).isEmpty();
        }
        assertThat(job.replies()).hasSize(2);
        analysis(5);
        assertThat(slurm.calls).hasSize(6);
        assertThat(root).isEmptyDirectory();
    }

    @Test
    void anotherClientLeavesARunningPoolAlone() throws IOException {
        try (WorkerPools first = client()) {
            round(first, job(), "a", 1);
            analysis(1);
            assertThat(slurm.live()).hasSize(1);
            round(first, job(), "b", 1);
        }
        assertThat(slurm.calls).containsExactly("a0", "a0", "b0");
    }
}

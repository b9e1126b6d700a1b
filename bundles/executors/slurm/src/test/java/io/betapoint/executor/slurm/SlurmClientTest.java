package io.betapoint.executor.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Analysis;
import io.betapoint.fixtures.ScriptedJob;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests the text that goes to Slurm and comes from it. No command is run. */
class SlurmClientTest {
    private static PoolSettings settings(Analysis analysis) {
        return PoolSettings.of(
                new ScriptedJob(analysis.withOption("folder", "jobs"), (job, request) -> {}),
                List.of("java", "it's here"),
                Map.of());
    }

    @ParameterizedTest
    @CsvSource({
        "'MaxArraySize            = 300', 300",
        "'MaxArraySize = 300 SchedulerParameters = defer,max_array_tasks=40', 40",
        "'ClusterName = small', 1001",
        "'MaxArraySize = 0', 0"
    })
    void readsTheLimitOnAnArray(String configuration, int limit) {
        assertThat(SlurmClient.arrayLimit(configuration)).isEqualTo(limit);
    }

    @Test
    void theSizeOfThePoolFollowsTheOptions() {
        Analysis defaults = Analysis.defaults();
        assertThat(settings(defaults).size()).isEqualTo(20);
        assertThat(settings(defaults.withBatch(64)).size()).isEqualTo(64);
        assertThat(settings(defaults.withBatch(64).withOption("tasks", 8)).size())
                .isEqualTo(8);
        assertThat(settings(defaults.withOption("tasks", 50).withOption("throttle", 30))
                        .size())
                .isEqualTo(30);
    }

    @Test
    void optionsBecomeFlagsOfSbatchAndTheScriptQuotesEachWord(@TempDir Path root) throws IOException {
        PoolFolder pool = PoolFolder.in(root, "");
        FakeSlurm slurm = new FakeSlurm();
        slurm.slots = 0;
        Analysis analysis = Analysis.defaults()
                .withOption("idle", 9)
                .withOption("cpus", "1e1")
                .withOption("memory", "4G");
        new SlurmClient(slurm, pool).submit(settings(analysis), 5, () -> {});
        List<String> sbatch = slurm.commands.get(0);
        assertThat(sbatch)
                .contains("--job-name=" + pool.name(), "--array=0-4", "--cpus-per-task=10", "--mem=4G")
                .noneMatch(word -> word.matches("--(partition|clusters).*"));
        assertThat(Path.of(sbatch.get(sbatch.size() - 1)))
                .hasContent("#!/bin/sh\nexec 'java' 'it'\\''s here' 'slurm-task' '" + pool.folder()
                        + "' \"${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID\" 9\n");
    }

    @ParameterizedTest
    @CsvSource({
        "PartitionTimeLimit, short, true",
        "PartitionTimeLimit, 'short,long', false",
        "QOSMaxWallDurationPerJobLimit, main, true",
        "AssocMaxCpuMinutesPerJobLimit, main, true",
        "QOSMaxMemoryPerNode, main, true",
        "AssocMaxGRESPerJob, main, true",
        "QOSMinCpuNotSatisfied, main, true",
        "InvalidQOS, main, true",
        "AccountNotAllowed, main, true",
        "AssocMaxJobsLimit, main, false",
        "QOSMaxNodePerUserLimit, main, false",
        "QOSGrpCPUMinutesLimit, main, false",
        "PartitionNodeLimit, main, false",
        "'ReqNodeNotAvail, UnavailableNodes:n[1-3]', main, false"
    })
    void tellsAJobThatWaitsFromOneThatWillNeverStart(String reason, String partitions, boolean never) {
        List<TaskStatus> tasks =
                TaskStatus.parse("CLUSTER: west\n12_3|PENDING|5:00|" + partitions + "|" + reason + "\n");
        assertThat(tasks).hasSize(1);
        assertThat(tasks.get(0).neverStarts()).isEqualTo(never);
        assertThat(tasks.get(0).obstacle()).isEqualTo(reason);
    }

    @ParameterizedTest
    @CsvSource({"5:00, 300", "2:00:30, 7230", "1-00:01:00, 86460", "UNLIMITED, -1", "NOT_SET, -1"})
    void readsATimeLimit(String limit, long seconds) {
        assertThat(new TaskStatus("1", "RUNNING", limit, "main", "None")
                        .limitSeconds()
                        .orElse(-1))
                .isEqualTo(seconds);
    }
}

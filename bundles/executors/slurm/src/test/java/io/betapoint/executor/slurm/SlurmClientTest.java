package io.betapoint.executor.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Analysis;
import io.betapoint.fixtures.ScriptedJob;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests the text that goes to Slurm and comes from it. No command is run. */
class SlurmClientTest {
    private static final BatchFolder BATCH = new BatchFolder(Path.of("jobs", "batch"));

    private static SlurmClient client(Analysis analysis, String configuration) {
        return new SlurmClient(
                new ScriptedJob(analysis, (job, request) -> {}), List.of("java", "it's here"), configuration);
    }

    @ParameterizedTest
    @CsvSource({
        "'MaxArraySize            = 300', 5000, 300",
        "'MaxArraySize = 300 SchedulerParameters = defer,max_array_tasks=40', 5000, 40",
        "'ClusterName = small', 5000, 1001",
        "'MaxArraySize = 0', 5000, 1",
        "'MaxArraySize = 300', 7, 7",
        "'MaxArraySize = 100000', 5000, 2000"
    })
    void theTasksFitInOneArray(String configuration, int requests, int tasks) {
        assertThat(client(Analysis.defaults().withOption("tasks", 2000), configuration)
                        .tasksFor(requests))
                .isEqualTo(tasks);
    }

    @Test
    void optionsBecomeFlagsOfSbatch() {
        Analysis analysis = Analysis.defaults()
                .withOption("throttle", 2)
                .withOption("cpus", "1e1")
                .withOption("memory", "4G");
        assertThat(client(analysis, "").sbatchCommand(BATCH, 5, Path.of("task.sh")))
                .startsWith("sbatch")
                .contains("--job-name=batch", "--array=0-4%2", "--cpus-per-task=10", "--mem=4G", "--output=task-%a.log")
                .noneMatch(word -> word.startsWith("--partition"))
                .endsWith("task.sh");
    }

    @Test
    void theScriptQuotesEachWord() {
        assertThat(client(Analysis.defaults(), "").script(BATCH, 5))
                .isEqualTo("#!/bin/sh\nexec 'java' 'it'\\''s here' 'slurm-task' '" + BATCH.folder()
                        + "' '5' \"$SLURM_ARRAY_TASK_ID\"\n");
    }

    @Test
    void withoutArraysThereIsOnePlainJob() {
        SlurmClient client = client(Analysis.defaults(), "MaxArraySize = 0");
        assertThat(client.sbatchCommand(BATCH, 1, Path.of("task.sh")))
                .contains("--output=task-0.log")
                .noneMatch(word -> word.startsWith("--array"));
        assertThat(client.script(BATCH, 1)).endsWith(" '1' 0\n");
    }

    @Test
    void tellsAJobThatWaitsFromOneThatWillNeverStart() {
        assertThat(SlurmClient.neverStarting("RUNNING None\nPENDING Resources\n"))
                .isEmpty();
        assertThat(SlurmClient.neverStarting("RUNNING None\n PENDING PartitionTimeLimit \n"))
                .contains("PENDING PartitionTimeLimit");
    }
}

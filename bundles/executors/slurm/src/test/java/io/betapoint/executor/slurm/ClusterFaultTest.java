package io.betapoint.executor.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.BadInputException;
import io.betapoint.fixtures.ScriptedJob;
import java.io.IOException;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the client does about limits, outages and other clusters. The messages are those of Slurm 22.05. */
class ClusterFaultTest extends FakeClusterTest {
    private static final String DOWN = "Unable to contact slurm controller (connect failure)";

    @Test
    void aLimitThatCannotBeMetStopsTheAnalysis() {
        slurm.slots = 0;
        slurm.reason = "QOSMaxWallDurationPerJobLimit";
        assertThatThrownBy(() -> analysis(2))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(slurm.reason);
        assertThat(slurm.live()).isEmpty();
        assertThat(root).isEmptyDirectory();
    }

    @Test
    void aLimitThatMayPassIsToldOnce() throws IOException {
        slurm.slots = 0;
        slurm.reason = "AssocGrpCpuLimit";
        slurm.overrides.put("squeue", command -> {
            slurm.slots = slurm.commands("squeue").size() > 4 ? 1 : 0;
            return Optional.empty();
        });
        assertThat(analysis(2).notices()).singleElement().asString().contains("AssocGrpCpuLimit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"scontrol", "sbatch"})
    void aControllerThatIsDownAtFirstIsWaitedFor(String name) throws IOException {
        slurm.overrides.put(
                name, command -> slurm.commands(name).size() <= 3 ? FakeSlurm.failure(DOWN) : Optional.empty());
        assertThat(analysis(2).notices()).singleElement().asString().contains(DOWN);
        assertThat(slurm.tasks).hasSize(2);
    }

    @Test
    void anUnknownClusterIsNotWaitedFor() {
        slurm.overrides.put(
                "scontrol",
                command -> FakeSlurm.failure("'wset' can't be reached now, or it is an invalid entry for --cluster."));
        assertThatThrownBy(() -> analysis(2)).hasMessageContaining("wset");
        assertThat(slurm.commands).hasSize(1);
        assertThat(root).isEmptyDirectory();
    }

    @Test
    void aSubmissionThatTimedOutButArrivedIsNotRepeated() throws IOException {
        slurm.slots = 0;
        slurm.overrides.put("sbatch", command -> {
            slurm.answer(command);
            return FakeSlurm.failure("Batch job submission failed: Socket timed out on send/recv operation");
        });
        slurm.overrides.put("squeue", command -> {
            int looks = slurm.commands("squeue").size();
            slurm.slots = looks > 4 ? 2 : 0;
            return looks <= 2 ? FakeSlurm.failure(DOWN) : Optional.empty();
        });
        analysis(2);
        assertThat(slurm.commands("sbatch")).hasSize(1);
        assertThat(slurm.live()).isEmpty();
    }

    @Test
    void afterHalfAnHourOfSilenceTheTasksAreLeftForTheNextRun() throws IOException {
        speed = 10_000;
        slurm.slots = 0;
        slurm.overrides.put("squeue", command -> FakeSlurm.failure(DOWN));
        assertThatThrownBy(() -> analysis(3)).hasMessageContainingAll("half an hour", DOWN);
        assertThat(slurm.live()).hasSize(3);
        slurm.overrides.clear();
        slurm.slots = 3;
        analysis(3);
        assertThat(slurm.tasks).hasSize(3);
        assertThat(slurm.calls).hasSize(3);
        assertThat(root).isEmptyDirectory();
    }

    @Test
    void aLimitOnSubmittedJobsMakesThePoolSmaller() throws IOException {
        slurm.model = (task, request) -> await(() -> slurm.tasks.size() == 3);
        slurm.overrides.put(
                "sbatch",
                command -> slurm.live().size() + Integer.parseInt(FakeSlurm.flag(command, "--array=0-")) >= 3
                        ? FakeSlurm.failure("sbatch: error: QOSMaxSubmitJobPerUserLimit")
                        : Optional.empty());
        analysis(20);
        assertThat(slurm.tasks).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"SBATCH_CLUSTERS", "SLURM_CLUSTERS"})
    void jobsOnAnotherClusterAreSeenAndCancelled(String variable) throws IOException {
        environment.put(variable, "east,west");
        options = options.withOption("resend", 0);
        slurm.cluster = "west";
        slurm.model = (task, request) -> await(() -> slurm.commands("squeue").size() > 2);
        analysis(2);
        assertThat(slurm.calls).hasSize(2);
        assertThat(slurm.commands("scontrol"))
                .extracting(command -> command.get(1))
                .containsExactly("--clusters=east", "--clusters=west");
        assertThat(slurm.commands("scancel"))
                .singleElement()
                .satisfies(command -> assertThat(command).contains("--clusters=west"));
        assertThat(slurm.tasks).hasSize(2).allMatch(task -> task.state.equals("CANCELLED"));
    }

    @Test
    void tasksThatCannotBeCancelledAreToldToStopThroughTheFolder() throws IOException {
        options = options.withOption("tasks", 1);
        ScriptedJob job = job();
        slurm.overrides.put("scancel", command -> FakeSlurm.failure(DOWN));
        slurm.model = (task, request) -> {
            job.cancel();
            await(() -> task.pool.signals().folder().resolve("stopped").toFile().exists());
        };
        try (WorkerPools client = client()) {
            assertThatThrownBy(() -> round(client, job, "a", 9)).hasMessageContaining("scancel --name=betapoint2-");
        }
        await(() -> slurm.live().isEmpty());
        assertThat(slurm.calls).hasSize(1);
    }
}

package io.betapoint.programs;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Reply;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs({OS.LINUX, OS.MAC})
class ProgramModelTest {
    /** Runs a shell script that is given the variable a, and whose whole standard output is one number. */
    private static Reply run(Path directory, String script, String setting, double value) {
        Spec settings = Spec.of(Map.of("run", List.of("sh", "-c", script, "sh", "{{a}}"), setting, value));
        try (ProgramModel model = new ProgramModel(settings, new TestScope(directory), new StdoutProtocol())) {
            return model.run(new double[] {0.25, 0, 0}, false, directory, () -> {});
        }
    }

    @Test
    void readsTheOutputAndRemovesTheFolder(@TempDir Path directory) {
        Reply reply = run(directory, "echo $1", "retries", 0);
        assertThat(reply.values()).containsExactly(0.25);
        assertThat(reply.lastPlaces()).containsExactly(0.01);
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void retriesAndKeepsOnlyTheLastFailedFolder(@TempDir Path directory) {
        assertThat(run(directory, "echo singular >&2; exit 3", "retries", 1)
                        .failure()
                        .orElseThrow())
                .contains("status 3", "last of 2 attempts", "singular");
        assertThat(directory.toFile().list()).hasSize(1);
    }

    @Test
    void endsAProgramAtItsTimeout(@TempDir Path directory) {
        assertThat(run(directory, "sleep 30", "timeout", 0.1).failure().orElseThrow())
                .contains("timeout of 0.1 s");
    }

    private static final class StdoutProtocol implements ProgramProtocol {
        @Override
        public Names outputs() {
            return Names.of("y");
        }

        @Override
        public String digest() {
            return "stdout";
        }

        @Override
        public Map<Path, Spec> results() {
            return Map.of();
        }

        @Override
        public Reply answer(boolean gradients, CallFolder folder) throws IOException, CallFailure {
            return PrintedNumber.reply(
                    List.of(PrintedNumber.parse(folder.read(CallFolder.STDOUT), PrintedNumber.Mark.POINT)));
        }
    }
}

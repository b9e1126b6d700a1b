package io.betapoint.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Spec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FailurePatternsTest {
    @TempDir
    Path directory;

    private CallFolder folder;

    @BeforeEach
    void writeLogs() throws IOException {
        folder = CallFolder.in(directory, 1000);
        Files.writeString(folder.create(CallFolder.STDOUT), "step 1\nstep 2 is singular\n");
        Files.writeString(folder.create(CallFolder.STDERR), "WARNING:\tno convergence\r\n");
        Files.writeString(folder.create(Path.of("run.log")), "ok\n".repeat(1000) + "*ERROR in element 7");
    }

    private FailurePatterns patterns(Object setting) {
        return new FailurePatterns(Spec.of(setting), new InputDeck(Map.of(), new TestScope(directory)));
    }

    private Map<String, String> identity(Object setting) {
        Map<String, String> identity = new HashMap<>();
        patterns(setting).addToIdentity(identity);
        return identity;
    }

    @Test
    void aPatternAloneIsSoughtInBothStreams() {
        assertThatThrownBy(() -> patterns("singular").check(folder))
                .hasMessage("line 2 of stdout matches fails_on: 'step 2 is singular'");
        assertThatThrownBy(() -> patterns("convergence$").check(folder))
                .hasMessage("line 1 of stderr matches fails_on: 'WARNING: no convergence'");
        assertThatCode(() -> patterns("ERROR").check(folder)).doesNotThrowAnyException();
    }

    @Test
    void aNamedLogIsReadAloneAndMustExist() {
        assertThatThrownBy(() -> patterns(List.of("diverged", Map.of("file", "run.log", "pattern", "^\\*ERROR")))
                        .check(folder))
                .hasMessage("line 1001 of run.log matches fails_on: '*ERROR in element 7'");
        assertThatCode(() -> patterns(Map.of("file", "stderr", "pattern", "singular"))
                        .check(folder))
                .doesNotThrowAnyException();
        assertThatThrownBy(() ->
                        patterns(Map.of("file", "rum.log", "pattern", "a")).check(folder))
                .hasMessage("it wrote no file rum.log");
    }

    @Test
    void refusesSettingsThatCouldNotWork() {
        for (Object setting :
                List.of("error|", "(", Map.of("file", "a.log"), Map.of("file", "../a.log", "pattern", "a"))) {
            assertThatThrownBy(() -> patterns(setting)).isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void onlyAModelWithPatternsHasThemInItsIdentity() {
        assertThat(identity(List.of())).isEmpty();
        assertThat(identity("a"))
                .isEqualTo(identity(List.of(Map.of("pattern", "a"))))
                .isNotEqualTo(identity("b"))
                .isNotEqualTo(identity(Map.of("pattern", "a", "file", "stdout")));
    }
}

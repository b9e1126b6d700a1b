package io.betapoint.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.BadInputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SetupTest {
    @TempDir
    Path folder;

    private Path touch(String name) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.createFile(folder.resolve(name));
    }

    private Setup setup(String command, List<Path> plugins, List<Path> watched) {
        return new Setup(Optional.of(folder), command, plugins, watched);
    }

    @Test
    void takesItsOwnFlagsOutOfTheCommandLine() {
        List<String> words =
                new ArrayList<>(List.of("--plugins", "a", "run", "--watch=b", "--plugins=c", "--", "--watch", "d"));
        Setup setup = Setup.take(words);
        assertThat(words).containsExactly("run", "--", "--watch", "d");
        assertThat(setup.command()).isEqualTo("run");
        assertThat(setup.plugins()).containsExactly(Path.of("a"), Path.of("c"));
        assertThat(setup.watched()).containsExactly(Path.of("b"));
    }

    @Test
    void aFlagNeedsItsFolder() {
        assertThatThrownBy(() -> Setup.take(new ArrayList<>(List.of("run", "--watch"))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--watch needs a folder");
    }

    @Test
    void aSubfolderStartsOnlyForItsCommand() throws IOException {
        Path core = touch("core.jar");
        Path console = touch("shell/console.jar");
        touch(".unfinished.jar");
        touch("README.md");
        assertThat(setup("run", List.of(), List.of()).jars()).containsExactly(core);
        assertThat(setup("shell", List.of(), List.of()).jars()).containsExactly(core, console);
    }

    @Test
    void bundlesWaitOnlyForAnAnalysisWithoutPlugins() throws IOException {
        Path core = touch("core.jar");
        List<Path> plugins = List.of(Files.createDirectory(folder.resolve("plugins")));
        assertThat(setup("run", plugins, List.of()).standbyCandidates()).containsExactly(core);
        assertThat(setup("list", List.of(), List.of()).standbyCandidates()).isEmpty();
        assertThat(setup("run", List.of(), plugins).standbyCandidates()).isEmpty();
        touch("plugins/mine.jar");
        assertThat(setup("run", plugins, List.of()).standbyCandidates()).isEmpty();
    }

    @Test
    void aChildProcessGetsEveryFolderByItsAbsolutePath() {
        Setup setup = setup("run", List.of(Path.of("a")), List.of(Path.of("b")));
        assertThat(LaunchCommand.of(setup.properties()).lines())
                .contains(
                        "-Dbetapoint.bundles=" + folder,
                        "-Dbetapoint.plugins=" + Path.of("a").toAbsolutePath() + File.pathSeparator
                                + Path.of("b").toAbsolutePath())
                .endsWith(Main.class.getName());
    }
}

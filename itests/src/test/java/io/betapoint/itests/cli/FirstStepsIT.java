package io.betapoint.itests.cli;

import static io.betapoint.itests.support.RunningProduct.command;
import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Analysis;
import io.betapoint.itests.support.ChildProcess;
import io.betapoint.itests.support.JsonOutput;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What a new user meets first: the help, the starter file and completion. */
class FirstStepsIT {
    @TempDir
    Path folder;

    @Test
    void theExamplesOfTheHelpRunInTheirOrder() {
        List<String> examples = command("--help")
                .out()
                .lines()
                .filter(line -> line.startsWith("  betapoint "))
                .map(line -> line.strip().substring("betapoint ".length()).split("  ")[0])
                .toList();
        assertThat(examples).hasSizeGreaterThan(4).allSatisfy(example -> {
            RunningProduct.Outcome outcome = command(Arrays.stream(example.split(" "))
                    .map(word -> word.contains(".") ? folder.resolve(word) : word)
                    .toArray());
            assertThat(outcome.err()).isEmpty();
            assertThat(outcome.exit()).isZero();
        });
    }

    @Test
    void theStarterRunsWithItsCommentedLinesToo() throws IOException {
        Path file = folder.resolve("beam.yaml");
        assertThat(command("init", file).out()).contains("betapoint run " + file);
        assertThat(RunningProduct.run(RunningProduct.read(file), Analysis.defaults())
                        .warnings())
                .isEmpty();
        Files.writeString(file, Files.readString(file).replaceAll("# (\\w+: [\\[{])", "$1"));
        JsonOutput result = JsonOutput.json(command("run", file, "--json").out());
        assertThat(result.at("method")).isEqualTo("form");
        assertThat(result.number("dimension")).isEqualTo(6);
    }

    @Test
    void initOverwritesNothing() throws IOException {
        Path mine = Files.writeString(folder.resolve("mine.yaml"), "a week's work");
        Path dangling = Files.createSymbolicLink(folder.resolve("link.yaml"), folder.resolve("elsewhere.yaml"));
        Map.of(
                        mine,
                        "exists",
                        dangling,
                        "exists",
                        folder,
                        "is a folder",
                        folder.resolve("no/p.yaml"),
                        "folder does not exist",
                        folder.resolve("p.json"),
                        "YAML")
                .forEach((file, cause) -> {
                    RunningProduct.Outcome outcome = command("init", file);
                    assertThat(outcome.exit()).isEqualTo(2);
                    assertThat(outcome.err()).startsWith(file.toString()).contains(cause);
                });
        assertThat(mine).hasContent("a week's work");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("mine.yaml", "link.yaml");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void bashCompletesCommandsOptionsServicesAndFiles() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("completion"), command("completion").out());
        Files.writeString(folder.resolve("beam.yaml"), "");
        String script = """
                . ./completion
                try() {
                    COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE="$*"
                    _complete_betapoint
                    echo "${COMPREPLY[@]}"
                }
                try betapoint sh
                try betapoint run --bl
                try betapoint run beam.yaml --method monte
                try betapoint run bea
                """;
        assertThat(ChildProcess.run(folder, script, List.of("bash")).out().lines())
                .containsExactly("shell", "--black-box", "monte-carlo", "beam.yaml");
    }
}

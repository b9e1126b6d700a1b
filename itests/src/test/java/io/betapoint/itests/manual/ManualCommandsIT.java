package io.betapoint.itests.manual;

import static io.betapoint.itests.support.RunningProduct.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.itests.support.ChildProcess;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the commands that the manual shows on the examples, and compares any output that it quotes. The tutorial has a
 * test of its own, and examples/check runs the command that needs the example plugin to be built.
 */
class ManualCommandsIT {
    /** Matches a block that starts with a command, and the block of its output if that follows directly. */
    private static final Pattern BLOCK = Pattern.compile("(?s)```sh\n(\\./betapoint .*?)```(?:\n\n```\n(.*?)```)?");

    private static final String PROMPT = "betapoint> ";

    @TempDir
    Path folder;

    static List<Arguments> commands() throws IOException {
        List<Arguments> commands = new ArrayList<>();
        for (Path page : ManualLinksIT.pages()) {
            for (MatchResult block :
                    BLOCK.matcher(Files.readString(page)).results().toList()) {
                String quoted = block.group(2) == null ? "" : block.group(2);
                block.group(1).lines().forEach(line -> commands.add(Arguments.of(line, quoted)));
            }
        }
        return commands;
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("commands")
    void itRunsAndPrintsWhatIsQuoted(String line, String quoted) {
        List<Object> words = Arrays.stream(line.replaceAll(" *#.*", "").split(" "))
                .skip(1)
                .map(this::argument)
                .toList();
        RunningProduct.Outcome outcome = RunningProduct.command(words.toArray());
        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.exit()).isZero();
        assertThat(outcome.out()).isNotBlank();
        for (Object word : words) {
            if (word instanceof Path file) {
                assertThat(file).isNotEmptyFile();
            }
        }
        if (!quoted.isEmpty()) {
            QuotedOutput.compare(outcome.out(), quoted);
        }
    }

    @Test
    void theShellSessionRuns() throws Exception {
        String session = Files.readString(ROOT.resolve("docs/command-line.md"))
                .lines()
                .filter(line -> line.startsWith(PROMPT))
                .map(line -> line.substring(PROMPT.length()) + "\n")
                .collect(Collectors.joining());
        Files.copy(
                RunningProduct.examplePath("cantilever"),
                Files.createDirectory(folder.resolve("examples")).resolve("cantilever.yaml"));
        RunningProduct.Outcome outcome = ChildProcess.run(folder, session, "shell");
        assertThat(outcome.exit()).as(outcome.err()).isZero();
        assertThat(outcome.out()).contains("approximate", "sospa 4.6", "inconclusive");
    }

    /** Reads the examples from the repository, and writes files to the test's folder. */
    private Object argument(String word) {
        if (word.startsWith("examples/")) {
            return ROOT.resolve(word);
        }
        return word.matches("\\w+\\.(csv|html)") ? folder.resolve(word) : word;
    }
}

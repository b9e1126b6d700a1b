package io.betapoint.itests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the tutorial: saves its files, runs its commands, and compares what they print with what it quotes. */
class TutorialIT {
    /** Matches a fenced code block, and the file name that ends the sentence before it, if there is one. */
    private static final Pattern BLOCK = Pattern.compile("(?s)(?:`([\\w.]+)`:\n\n)?```(\\w*)\n(.*?)```");

    @TempDir
    Path folder;

    @Test
    void itPrintsWhatItQuotes() throws IOException {
        String page = Files.readString(RunningProduct.ROOT.resolve("docs/tutorial.md"));
        String printed = "";
        int compared = 0;
        for (MatchResult block : BLOCK.matcher(page).results().toList()) {
            String text = block.group(3);
            if (block.group(1) != null) {
                Files.writeString(folder.resolve(block.group(1)), text);
            } else if (block.group(2).equals("sh")) {
                printed = run(text);
            } else if (block.group(2).equals("yaml")) {
                String starter = Files.readString(folder.resolve("beam.yaml"));
                assertThat(starter.replaceAll(" *#.*", "").lines().filter(line -> !line.isEmpty()))
                        .containsExactlyElementsOf(text.lines().toList());
            } else if (!printed.isEmpty()) {
                QuotedOutput.compare(printed, text);
                compared++;
            }
        }
        assertThat(compared).isEqualTo(5);
        assertThat(folder.resolve("curve.csv")).isNotEmptyFile();
        assertThat(folder.resolve("beam.html")).isNotEmptyFile();
    }

    private String run(String line) {
        RunningProduct.Outcome outcome =
                RunningProduct.command(Arrays.stream(line.strip().split(" "))
                        .skip(1)
                        .map(word -> word.matches("\\w+\\.(yaml|csv|html)") ? folder.resolve(word) : word)
                        .toArray());
        assertThat(outcome.err()).as(line).isEmpty();
        assertThat(outcome.exit()).as(line).isZero();
        return outcome.out();
    }
}

package io.betapoint.itests.manual;

import static io.betapoint.itests.support.RunningProduct.command;
import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual's examples and lists are those of the product. */
class ManualIT {
    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/problem-file.md", "docs/cases.md", "docs/structures.md"})
    void itsProblemFileRuns(String page, @TempDir Path folder) throws IOException {
        Matcher block =
                Pattern.compile("(?s)```yaml\n(.*?)```").matcher(Files.readString(RunningProduct.ROOT.resolve(page)));
        assertThat(block.find()).isTrue();
        RunningProduct.Outcome outcome = command("run", Files.writeString(folder.resolve("p.yaml"), block.group(1)));
        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.exit()).isZero();
    }

    @Test
    void itNamesEveryService() throws IOException {
        StringBuilder manual = new StringBuilder();
        try (Stream<Path> pages = Files.list(RunningProduct.ROOT.resolve("docs"))) {
            for (Path page : pages.filter(Files::isRegularFile).toList()) {
                manual.append(Files.readString(page));
            }
        }
        assertThat(RunningProduct.RELIABILITY.services())
                .filteredOn(service -> !List.of("model", "language").contains(service.kind()))
                .isNotEmpty()
                .allSatisfy(service -> assertThat(manual).contains("`" + service.name() + "`"));
    }
}

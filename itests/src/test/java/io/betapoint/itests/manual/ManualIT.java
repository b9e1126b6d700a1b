package io.betapoint.itests.manual;

import static io.betapoint.itests.support.RunningProduct.command;
import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's examples and lists are those of the product. */
class ManualIT {
    /** The whole problems that need no other file, program or server. */
    static List<String> problems() throws IOException {
        Pattern block = Pattern.compile("(?s)```yaml\n(.*?)```");
        List<String> problems = new ArrayList<>();
        for (Path page : ManualLinksIT.pages()) {
            block.matcher(Files.readString(page)).results().forEach(found -> problems.add(found.group(1)));
        }
        return problems.stream()
                .filter(text -> text.contains("variables:\n") && text.contains("\nlimit_state"))
                .filter(text -> !text.contains("provider: umbridge"))
                .toList();
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("problems")
    void itsProblemFileRuns(String problem, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("p.yaml"), problem);
        // Sampling a life or a posterior takes seconds, and the package lifetime tests that.
        boolean slow = problem.startsWith("time:") || problem.contains("\nobservations:");
        RunningProduct.Outcome outcome = slow ? command("run", file, "--method", "form") : command("run", file);
        assertThat(outcome.err()).as(problem).isEmpty();
        assertThat(outcome.exit()).as(outcome.out()).isZero();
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

package io.betapoint.problemfile;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Validates with the schema for editors. {@code SchemaIT} compares its keys with those that the readers take. */
class SchemaTest {
    private static final Path ROOT = Path.of("../../..");
    private static final SchemaRegistry REGISTRY = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7);
    private static final String TEXT = read(ROOT.resolve("docs/problem.schema.json"));
    private static final Schema SCHEMA = REGISTRY.getSchema(TEXT, InputFormat.JSON);

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Path> files(String folder, String names) throws IOException {
        try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
            return files.filter(file -> file.getFileName().toString().matches(names))
                    .toList();
        }
    }

    @Test
    void isItselfASchema() {
        Schema draft = REGISTRY.getSchema(SchemaLocation.of(SpecificationVersion.DRAFT_7.getDialectId()));
        assertThat(draft.validate(TEXT, InputFormat.JSON)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"examples", "itests/src/test/resources/format-1"})
    void acceptsEveryProblemFileIn(String folder) throws IOException {
        assertThat(files(folder, ".*\\.yaml|problem\\.json")).isNotEmpty().allSatisfy(file -> {
            InputFormat format = file.toString().endsWith("json") ? InputFormat.JSON : InputFormat.YAML;
            assertThat(SCHEMA.validate(read(file), format)).as("%s", file).isEmpty();
        });
    }

    @Test
    void acceptsTheProblemsOfTheManual() throws IOException {
        Pattern block = Pattern.compile("(?s)```yaml\n(.*?)```");
        List<String> problems = files("docs", ".*\\.md").stream()
                .flatMap(page -> block.matcher(read(page)).results().map(found -> found.group(1)))
                .filter(text -> text.contains("\nlimit_state"))
                .toList();
        assertThat(problems)
                .isNotEmpty()
                .allSatisfy(text ->
                        assertThat(SCHEMA.validate(text, InputFormat.YAML)).isEmpty());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "variable: {}",
                "limit_states: {a: x}",
                "variables: {x: {mean: 1, std: 1}}",
                "variables: {x: {distribution: normal, mean: 1, sdt: 1}}",
                "variables: {x: {distribution: normal, mean: 1, shape: 1}}",
                "correlation: [[a, b]]",
                "analysis: {on_error: ignore}",
                "model: {provider: command, run: ccx beam, outputs: {}}",
                "model: {provider: structure, loads: [{node: 1, fy: 2}], outputs: {}}",
            })
    void marksAMistake(String line) {
        assertThat(SCHEMA.validate("limit_state: x\n" + line, InputFormat.YAML)).isNotEmpty();
    }

    @Test
    void leavesAPluginItsOwnKeys() {
        String problem = "{limit_state: x, variables: {x: {distribution: burr, tail: 2}}, model: {provider: my, a: 1}}";
        assertThat(SCHEMA.validate(problem, InputFormat.YAML)).isEmpty();
    }
}

package io.betapoint.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Spec;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputDeckTest {
    private static final double[] POINT = {0.5, -1.25, 3};

    private static String render(String text) throws CallFailure {
        InputTemplate template = InputTemplate.of(Spec.of(text), "text", new TestScope(Path.of("")));
        return new String(template.render(POINT), StandardCharsets.UTF_8);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a={{a}}, n={{ n }} | a=0.5, n=4",
                "[{{x[1]:F8.3}}] | [  -1.250]",
                "{{{x[2]}}} | {3.0}",
                "\\{{a}} {{a}} | {{a}} 0.5"
            })
    void fillsPlaceholders(String template, String expected) throws CallFailure {
        assertThat(render(template)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{{x}} | x[1] to x[2]",
                "{{b}} | neither a variable",
                "{{a | not closed",
                "{{a:z}} | not a number format"
            })
    void refusesABadPlaceholder(String template, String advice) {
        assertThatThrownBy(() -> render(template))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(advice);
    }

    private static InputDeck deck(Path directory, Map<String, Object> settings) throws IOException {
        Files.createDirectories(directory.resolve("a/b/parts"));
        for (String name : List.of("mesh.dat", "load1.in", "load22.in", "parts/beam")) {
            Files.writeString(directory.resolve("a/b").resolve(name), name);
        }
        return new InputDeck(Spec.of(settings).mapping("model"), new TestScope(directory));
    }

    @ParameterizedTest
    @CsvSource({"copy_files, false", "link_files, true"})
    void placesFilesUnderTheirLastNames(String key, boolean linked, @TempDir Path directory)
            throws IOException, CallFailure {
        InputDeck deck = deck(directory, Map.of(key, List.of("a/b/mesh.dat", "a/*/load?.in", "a/b/parts/")));
        CallFolder folder = CallFolder.in(directory.resolve("p.calls"), 100);
        deck.write(POINT, folder);
        assertThat(folder.path().toFile().list()).containsExactlyInAnyOrder("mesh.dat", "load1.in", "parts");
        assertThat(folder.path().resolve("parts/beam")).hasContent("parts/beam");
        assertThat(Files.isSymbolicLink(folder.path().resolve("mesh.dat"))).isEqualTo(linked);
        folder.end(false);
        assertThat(directory.resolve("a/b/parts/beam")).exists();
    }

    @Test
    void nothingIsWrittenThroughALink(@TempDir Path directory) throws IOException, CallFailure {
        assertThatThrownBy(() -> deck(
                        directory,
                        Map.of("link_files", List.of("a/b/parts"), "inputs", Map.of("parts/x", "a/b/mesh.dat"))))
                .hasMessageContaining("linked folder");
        CallFolder folder = CallFolder.in(directory.resolve("p.calls"), 100);
        deck(directory, Map.of("link_files", List.of("a/b/*"))).write(POINT, folder);
        assertThatThrownBy(() -> folder.create(Path.of("mesh.dat"))).hasMessageContaining("link_files");
        folder.end(false);
    }

    @ParameterizedTest
    @CsvSource({"a/b/*.inp, nothing matches", "a/b/none, there is no file", "a/*/mesh.dat, two files named mesh.dat"})
    void refusesAnEntryThatCannotBePlaced(String entry, String reason, @TempDir Path directory) {
        assertThatThrownBy(() ->
                        deck(directory, Map.of("copy_files", List.of("a/b/mesh.dat"), "link_files", List.of(entry))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void writesACallsFilesAndNoticesAnEditDuringTheAnalysis(@TempDir Path directory) throws IOException, CallFailure {
        Files.writeString(directory.resolve("mesh"), "nodes");
        Files.writeString(directory.resolve("load.tpl"), "F={{a}}");
        InputDeck deck = new InputDeck(
                Map.of("files", Spec.of(List.of("mesh")), "inputs", Spec.of(Map.of("in/load", "load.tpl"))),
                new TestScope(directory));
        CallFolder folder = CallFolder.in(directory, 100);
        deck.write(POINT, folder);
        assertThat(folder.read(Path.of("mesh"))).isEqualTo("nodes");
        assertThat(folder.read(Path.of("in/load"))).isEqualTo("F=0.5");
        Files.writeString(directory.resolve("mesh"), "more nodes");
        assertThatThrownBy(() -> deck.write(POINT, CallFolder.in(directory, 100)))
                .hasMessageContaining("changed during the analysis");
    }
}

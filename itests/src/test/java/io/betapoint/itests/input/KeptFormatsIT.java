package io.betapoint.itests.input;

import static io.betapoint.itests.support.RunningProduct.command;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.Inspection;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.model.Program;
import io.betapoint.itests.support.JsonOutput;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What users have stored in format 1 goes on being read, and what their scripts read goes on being written. */
class KeptFormatsIT {
    static final Path KEPT = RunningProduct.ROOT.resolve("itests/src/test/resources/format-1");

    private static final double EULER = 0.5772156649015329;

    private static JsonOutput json(String file, String line) {
        List<Object> words = new ArrayList<>(List.of(line.split(" ")));
        words.addAll(1, List.of(KEPT.resolve(file), "--json"));
        RunningProduct.Outcome outcome = command(words.toArray());
        assertThat(outcome.exit()).as(outcome.err()).isZero();
        return JsonOutput.json(outcome.out());
    }

    static List<Path> problems() throws IOException {
        try (Stream<Path> files = Files.list(KEPT)) {
            return files.filter(file -> file.toString().matches(".*\\.(yaml|json)"))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void everyProblemIsRead() throws IOException {
        assertThat(problems())
                .hasSizeGreaterThan(7)
                .allSatisfy(file -> assertThat(command("check", file).err()).isEmpty());
    }

    @Test
    void theProblemsUseEveryKey() throws IOException {
        StringBuilder all = new StringBuilder();
        for (Path file : problems()) {
            all.append(Files.readString(file));
        }
        List<Object> mappings = new ArrayList<>(((Map<?, ?>) SchemaIT.schema().at("definitions")).values());
        mappings.add(SchemaIT.schema().root());
        for (Object mapping : mappings) {
            if (((Map<?, ?>) mapping).get("properties") instanceof Map<?, ?> keys) {
                keys.keySet()
                        .forEach(key ->
                                assertThat(all).containsPattern("[\\s{\"]" + Pattern.quote(key.toString()) + "\"?:"));
            }
        }
    }

    /** The means are the families' closed forms. */
    @Test
    void theParametersKeepTheirMeaning() {
        Inspection problem = RunningProduct.RELIABILITY.check(RunningProduct.read(KEPT.resolve("variables.yaml")));
        double[] means = {
            10,
            20,
            30,
            Math.exp(0.125),
            1 + 2 * EULER,
            5,
            3,
            7,
            1 + 2 * EULER,
            6,
            0.25,
            Math.sqrt(2 * Math.PI),
            2.5,
            2,
            0.5,
            8,
            9,
            4,
            11,
            12,
            1300,
            14.5
        };
        assertThat(problem.marginals().stream()
                        .mapToDouble(Inspection.Marginal::mean)
                        .toArray())
                .containsExactly(means, within(1e-6));
        assertThat(problem.correlations())
                .extracting(pair -> pair.first() + pair.second())
                .containsExactly("bc", "HöheT", "a[1]p");
        assertThat(problem.correlations().get(0).pearson()).isEqualTo(0.3);
        assertThat(problem.correlations().get(2).copula()).isEqualTo(-0.2);
    }

    /** Each is linear in normal variables, three standard deviations from failure. */
    @ParameterizedTest
    @ValueSource(strings = {"problem.json", "tower.yaml", "command.yaml", "columns.yaml"})
    void aProblemKeepsItsAnswer(String file) {
        assertThat(json(file, "run --method form").number("beta")).isCloseTo(3, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run      | problem.json | run --method dr-sospa --sensitivities
            targets  | targets.yaml | run --method form --sensitivities
            sampled  | design.yaml  | run --method importance-sampling --samples 500
            field    | plate.yaml   | run --method sfem --samples 2000
            optimize | design.yaml  | optimize
            sweep    | problem.json | run --method form --sweep factor=1:1.1:2
            compare  | problem.json | compare --methods form --reference 0.00135
            check    | variables.yaml | check
            cases    | case-table.yaml | run --method form
            calibrate | cases.yaml  | calibrate --method form
            """)
    void aResultKeepsItsKeysAndTheirTypes(String sample, String file, String line) throws IOException {
        JsonOutput now = json(file, line);
        assertThat(now.at("format")).isEqualTo(1);
        assertCovers(
                now.root(),
                JsonOutput.json(Files.readString(KEPT.resolve("results/" + sample + ".json")))
                        .root(),
                sample);
    }

    /** Every kept key must still be present, and new keys are allowed. Only a list's first item is compared. */
    private static void assertCovers(Object now, Object kept, String path) {
        if (kept instanceof Map<?, ?> keys) {
            assertThat(now).as(path).isInstanceOf(Map.class);
            keys.forEach((key, value) -> {
                assertThat(((Map<?, ?>) now).containsKey(key))
                        .as("%s has %s", path, key)
                        .isTrue();
                assertCovers(((Map<?, ?>) now).get(key), value, path + "." + key);
            });
        } else if (kept instanceof List<?> items) {
            assertThat(now).as(path).isInstanceOf(List.class);
            if (!items.isEmpty()) {
                assertThat((List<?>) now).as(path).isNotEmpty();
                assertCovers(((List<?>) now).get(0), items.get(0), path + "[0]");
            }
        } else if (kept != null) {
            assertThat(now).as(path).isInstanceOf(kept instanceof Number ? Number.class : kept.getClass());
        }
    }

    /** A later search may take other steps, but it starts at the medians, which the journal holds. */
    @ParameterizedTest
    @ValueSource(strings = {"problem.json", "frame.yaml"})
    void theJournalIsResumed(String file, @TempDir Path folder) throws IOException {
        Path journal = Files.copy(KEPT.resolve("journal.txt"), folder.resolve("kept.journal"));
        Problem problem = RunningProduct.read(KEPT.resolve(file));
        Analysis form = Analysis.of("form").withBlackBox(true);
        Result resumed = RunningProduct.run(problem, form.withJournal(journal));
        assertThat(resumed.reusedCalls()).isPositive();
        assertThat(resumed.notes()).noneMatch(note -> note.contains("damaged"));
        assertThat(RunningProduct.beta(resumed))
                .isCloseTo(RunningProduct.beta(RunningProduct.run(problem, form)), within(1e-6));
        assertThat(Files.readString(journal)).startsWith(Files.readString(KEPT.resolve("journal.txt")));
    }

    /**
     * The journal also identifies the executable, which may differ on this machine. Nothing else may differ.
     */
    @Test
    void aProgramKnowsItsJournal(@TempDir Path folder) throws IOException {
        Path journal = Files.copy(KEPT.resolve("journal.txt"), folder.resolve("kept.journal"));
        Result resumed = RunningProduct.run(
                RunningProduct.read(KEPT.resolve("command.yaml")),
                Analysis.of("form").withJournal(journal));
        assertThat(resumed)
                .satisfiesAnyOf(
                        result -> assertThat(result.reusedCalls()).isPositive(),
                        result -> assertThat(result.notes())
                                .anyMatch(note -> note.endsWith("latest: " + Program.EXECUTABLE)));
    }
}

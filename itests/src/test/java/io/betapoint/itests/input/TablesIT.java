package io.betapoint.itests.input;

import static io.betapoint.itests.support.RunningProduct.beta;
import static io.betapoint.itests.support.RunningProduct.command;
import static io.betapoint.itests.support.RunningProduct.read;
import static io.betapoint.itests.support.RunningProduct.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Problems with tables, from the files to the result. */
class TablesIT {
    @TempDir
    Path folder;

    private Path bridge;

    @BeforeEach
    void copyTheExample() throws IOException {
        try (Stream<Path> files = Files.list(RunningProduct.ROOT.resolve("examples/tables"))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
        bridge = folder.resolve("footbridge.yaml");
    }

    private Path write(String name, CharSequence text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private void edit(String name, String old, String replacement) throws IOException {
        String text = Files.readString(folder.resolve(name));
        assertThat(text).contains(old);
        write(name, text.replace(old, replacement));
    }

    /** The top chord carries the moment at joint 2 over the depth. */
    @Test
    void theExampleAgreesWithStatics() throws IOException {
        Path byHand = write("statics.yaml", """
                variables:
                  fy: {distribution: lognormal, mean: 280000, cov: 7%}
                  G: {distribution: normal, mean: 42.5, std: 4.25}
                  Q1: {distribution: gumbel, mean: 60, std: 15}
                  Q2: {distribution: gumbel, mean: 48, std: 12}
                correlation: [[Q1, Q2, 0.6]]
                limit_state: fy - 4*(G + 2*Q1/3 + Q2/3)/2.5/0.0012
                """);
        assertThat(beta(run(read(bridge), "form"))).isCloseTo(beta(run(read(byHand), "form")), within(1e-8));
    }

    @Test
    void aWorkbookGivesTheResultOfItsSheetsAsText() {
        assertThat(beta(run(read(folder.resolve("workbook.yaml")), "form"))).isEqualTo(beta(run(read(bridge), "form")));
    }

    @Test
    void aWorkbookIsAnInputThatNoExportOverwrites() {
        Path problem = folder.resolve("workbook.yaml");
        assertThat(command("run", problem, "--xlsx", folder.resolve("footbridge.xlsx"))
                        .err())
                .contains("is a file that the problem reads");
    }

    @ParameterizedTest
    @CsvSource({"run, --method, --xlsx", "run, --method, --csv", "compare, --methods, --xlsx"})
    void resultsAreWrittenAsAWorkbook(String name, String method, String flag) throws IOException {
        Path written = folder.resolve("result.xlsx");
        assertThat(command(name, bridge, method, "form", flag, written).exit()).isZero();
        try (ZipFile zip = new ZipFile(written.toFile())) {
            assertThat(zip.getInputStream(zip.getEntry("xl/worksheets/sheet1.xml")))
                    .asString(StandardCharsets.UTF_8)
                    .contains("<v>" + beta(run(read(bridge), "form")) + "</v>");
        }
    }

    @Test
    void aMemberKeepsTheNumberThatItsTableGives() throws IOException {
        edit("footbridge.yaml", "{max_abs: stress, members: chords}", "{value: axial, member: 11}");
        edit("footbridge.yaml", "fy - peak", "250 + peak");
        Problem.Builder byHand = Problem.builder();
        Problem problem = read(bridge);
        problem.variables().forEach(byHand::variable);
        byHand.correlation("Q[1]", "Q[2]", 0.6).limitState("250 - (G + 2*Q[1]/3 + Q[2]/3)*hypot(2, 2.5)/2.5");
        assertThat(beta(run(problem, "form"))).isCloseTo(beta(run(byHand.build(), "form")), within(1e-8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            variables.csv   | Lognormal  | Lognromal | 5  | did you mean 'lognormal'
            variables.csv   | 48;;25%    | 48;-1;    | 8  | Q[2]: std must be above 0
            variables.csv   | Std Dev    | Min       | 6  | truncate_lower
            correlation.csv | 0.6        | 1.6       | 4  | between -1 and 1
            nodes.csv       | 6,6,h      | 6,6,H     | 7  | did you mean 'h'
            nodes.csv       | pinned     | pined     | 2  | did you mean 'pinned'
            members.csv     | 13,2,6     | 13,2,9    | 9  | no node '9'
            members.csv     | 13,2,6     | 12,2,6    | 9  | member 12 is defined twice
            members.csv     | 13,2,6     | web,2,6   | 9  | both a member and a group
            members.csv     | 0.0015     | ''        | 7  | member 11 has no 'A'
            loads.csv       | 3,-Q[2]    | 3,-Q[3]   | 4  | no Q[3]
            """)
    void aLaterErrorStillNamesTheRow(String table, String sound, String wrong, int line, String cause)
            throws IOException {
        edit(table, sound, wrong);
        RunningProduct.Outcome outcome = command("check", bridge);
        assertThat(outcome.err()).contains(table + ":" + line + ": ", cause);
        assertThat(outcome.exit()).isEqualTo(2);
    }

    @Test
    void theJournalFollowsWhatATableSaysAndNotHowItIsSaved() throws IOException {
        Analysis form = Analysis.of("form").withBlackBox(true).withJournal(folder.resolve("calls.journal"));
        Result first = run(read(bridge), form);
        write(
                "members.csv",
                Files.readString(folder.resolve("members.csv"))
                        .replace(',', ';')
                        .replace('.', ','));
        assertThat(run(read(bridge), form).reusedCalls()).isEqualTo(first.calls());
        // Only a table names the constant h.
        assertThat(run(read(bridge).define("h", 2.6), form).reusedCalls()).isZero();
        edit("members.csv", "0,0012", "0,0013");
        assertThat(run(read(bridge), form).reusedCalls()).isZero();
    }

    @Test
    void aProblemOutlivesItsTables() throws IOException {
        Problem problem = read(bridge);
        double before = beta(run(problem, "form"));
        for (String table : List.of("variables", "correlation", "nodes", "members", "loads")) {
            Files.delete(folder.resolve(table + ".csv"));
        }
        assertThat(beta(run(problem, "form"))).isEqualTo(before);
    }

    @Test
    void aHundredThousandRows() throws IOException {
        StringBuilder table = new StringBuilder("Name;Distribution;Mean;Std Dev\n");
        double mean = 0;
        double variance = 0;
        for (int k = 1; k <= 100_000; k++) {
            table.append("F[" + k + "];Normal;" + k % 7 + ",5;" + (1 + k % 3) + "\n");
            mean += k % 7 + 0.5;
            variance += Math.pow(1 + k % 3, 2);
        }
        write("many.csv", table);
        Path file = write(
                "many.yaml",
                "variable_tables: [many.csv]\nlimit_state: " + (mean + 3 * Math.sqrt(variance))
                        + " - sum(i=1..100000, F[i])");
        assertThat(beta(run(read(file), "form"))).isCloseTo(3, within(1e-6));
    }
}

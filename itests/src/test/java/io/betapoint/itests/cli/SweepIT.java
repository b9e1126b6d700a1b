package io.betapoint.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.itests.support.JsonOutput;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --sweep}, and the files that {@code run} writes. */
class SweepIT {
    private static final String LINEAR = """
            variables:
              level: 3
              spread: 1
              x: {distribution: normal, mean: 0, std: spread}
            limit_state: level - x
            """;

    @TempDir
    Path folder;

    @Test
    void givesTheCurveAsTextJsonAndCsv() throws IOException {
        Path csv = folder.resolve("curve.csv");
        RunningProduct.Outcome text = RunningProduct.command(
                "run", write(LINEAR), "--method", "form", "--sweep", "level=2:2.3:4", "--csv", csv);
        assertThat(text.exit()).isZero();
        assertThat(text.out()).containsPattern("2\\.1 +1\\.79e-2 +2\\.100");
        List<String> lines = Files.readAllLines(csv);
        assertThat(lines).hasSize(5).first().isEqualTo("level,pf,beta,lower,upper,cov,calls,status,warnings");
        assertThat(lines.get(3)).startsWith("2.2,0.0139").endsWith(",approximate,");

        JsonOutput json = JsonOutput.json(
                RunningProduct.command("run", write(LINEAR), "--method", "form", "--sweep", "spread=2:1:2", "--json")
                        .out());
        assertThat(json.at("constant")).isEqualTo("spread");
        assertThat(json.number("sweep", 0, "value")).isEqualTo(2);
        assertThat(json.number("sweep", 0, "beta")).isCloseTo(1.5, within(1e-6));
        assertThat(json.number("sweep", 1, "beta")).isCloseTo(3, within(1e-6));
    }

    @Test
    void sharesTheBudget() throws IOException {
        RunningProduct.Outcome outcome = RunningProduct.command(
                "run",
                write(LINEAR),
                "--method",
                "monte-carlo",
                "--sweep",
                "level=2:3:3",
                "--max-calls",
                1000,
                "--json");
        assertThat(outcome.exit()).isEqualTo(3);
        assertThat(JsonOutput.json(outcome.out()).number("calls")).isEqualTo(1000);
    }

    @Test
    void keepsTheValuesBeforeOneThatFails() throws IOException {
        RunningProduct.Outcome outcome =
                RunningProduct.command("run", write(LINEAR), "--method", "form", "--sweep", "spread=2:0:3", "--json");
        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.err()).contains("p.yaml:4: at spread = 0.0, ");
        assertThat((List<?>) JsonOutput.json(outcome.out()).at("sweep")).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"1:3:3, 1, 3", "2:4:3, 3, 4"})
    void goesOnPastAValueAtWhichTheModelFails(String range, double first, double second) throws IOException {
        Path file = write("""
                variables: {level: 1, x: {distribution: normal, mean: 0, std: 1}}
                limit_state: level - x + 0*sqrt(abs(level - 2) - 0.5)
                """);
        RunningProduct.Outcome outcome =
                RunningProduct.command("run", file, "--method", "form", "--sweep", "level=" + range, "--json");
        assertThat(outcome.exit()).isEqualTo(4);
        assertThat(outcome.err()).contains("at level = 2.0, ");
        JsonOutput json = JsonOutput.json(outcome.out());
        assertThat(json.number("sweep", 0, "beta")).isCloseTo(first, within(1e-6));
        assertThat(json.number("sweep", 1, "value")).isEqualTo(second);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --sweep | level=1:2       | NAME=FROM:TO:COUNT
            --sweep | levle=1:2:3     | did you mean 'level'?
            --sweep | level=a:2:3     | FROM must be a number
            --sweep | level=1:2:1     | at least 2
            --sweep | level=1:2:1e9   | past the limit
            --csv   | no/such/a.csv   | there is no folder
            --vtk   | .               | is a folder
            """)
    void refusesBadOptionsBeforeItRuns(String option, String value, String words) throws IOException {
        RunningProduct.Outcome outcome =
                RunningProduct.command("run", write(LINEAR), "--method", "form", option, value);
        assertThat(outcome.err()).contains(option + ": ", words);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.exit()).isEqualTo(2);
    }

    @Test
    void neitherOverwritesTheProblemNorLosesAResultWithoutAField() throws IOException {
        Path file = write(LINEAR);
        assertThat(RunningProduct.command("run", file, "--csv", file).err()).contains("is the problem file");
        RunningProduct.Outcome outcome =
                RunningProduct.command("run", file, "--method", "form", "--vtk", folder.resolve("a.vtk"));
        assertThat(outcome.out()).contains("pf = 1.35e-3");
        assertThat(outcome.err()).contains("has no field");
    }

    @Test
    void noOptionOverwritesAnInput() throws IOException {
        String rows = "name,distribution,mean,std\nR,normal,3,1\n";
        Path table = Files.writeString(folder.resolve("variables.html"), rows);
        String text = "variable_tables: variables.html\nlimit_state: R\n";
        Path file = write(text);
        for (String option : List.of("--csv", "--vtk", "--report", "--journal")) {
            for (Path input : List.of(file, table)) {
                RunningProduct.Outcome outcome = RunningProduct.command("run", file, "--method", "form", option, input);
                assertThat(outcome.exit()).as(option + " " + input).isEqualTo(2);
                assertThat(outcome.err())
                        .containsAnyOf("is the problem file", "that the problem reads", "another kind of file");
            }
        }
        assertThat(table).hasContent(rows);
        assertThat(file).hasContent(text);
    }

    @Test
    void sfemAnswersAllThresholdsFromOneSolution() throws IOException {
        // The swept constant c enters the limit state only through d = 1/c, and as a factor.
        Problem plate = RunningProduct.read(write(RunningProduct.plateExample("[6, 4]")
                .replace("c: 1.35", "c: 1.35\n  d: 1/c")
                .replace("c - deflection", "1 - d*deflection")));
        Analysis analysis = Analysis.of("sfem").withSamples(40_000);
        List<Double> values = List.of(1.3, 1.2, 1.1);
        List<Result> curve = RunningProduct.RELIABILITY.sweep(plate, analysis, "c", values, Monitor.NONE);
        assertThat(curve).extracting(Result::calls).endsWith(0L, 0L);
        for (int k = 0; k < values.size(); k++) {
            Result alone = RunningProduct.run(plate.define("c", values.get(k)), analysis);
            assertThat(curve.get(k).warnings()).isEmpty();
            assertThat(RunningProduct.pf(curve.get(k))).isCloseTo(RunningProduct.pf(alone), withinPercentage(1));
            assertThat(curve.get(k).field().orElseThrow().pf().get(17))
                    .isCloseTo(alone.field().orElseThrow().pf().get(17), withinPercentage(3));
        }
    }

    @Test
    void anotherMethodSweepsAStructureAsItRunsIt() {
        Problem frame = RunningProduct.example("two-layer-frame");
        List<Result> curve =
                RunningProduct.RELIABILITY.sweep(frame, Analysis.of("form"), "c", List.of(1.05, 1.16), Monitor.NONE);
        // The expected values are from an independent computation, which estimated the mean by sampling.
        assertThat(RunningProduct.beta(curve.get(0))).isCloseTo(1.41999, within(1e-3));
        assertThat(RunningProduct.beta(curve.get(1))).isCloseTo(4.536855, within(1e-3));
    }

    @Test
    void sfemSolvesAgainWhereTheStructureChanges() throws IOException {
        Problem plate = RunningProduct.read(write(RunningProduct.plateExample("[6, 4]")
                .replace("c: 1.35", "c: 1.2\n  s: 1\n  spread: 22e9*s")
                .replace("std: 22e9", "std: spread")));
        Analysis analysis = Analysis.of("sfem").withSamples(20_000);
        List<Result> curve = RunningProduct.RELIABILITY.sweep(plate, analysis, "s", List.of(1.0, 1.2), Monitor.NONE);
        assertThat(RunningProduct.pf(curve.get(1)))
                .isEqualTo(RunningProduct.pf(RunningProduct.run(plate.define("s", 1.2), analysis)))
                .isGreaterThan(RunningProduct.pf(curve.get(0)));
    }

    @Test
    void writesTheFieldAsJsonCsvAndVtk() throws IOException {
        Path csv = folder.resolve("map.csv");
        Path vtk = folder.resolve("map.vtk");
        JsonOutput json = JsonOutput.json(RunningProduct.command(
                        "run",
                        write(RunningProduct.plateExample("[2, 2]")),
                        "--define",
                        "c=1.1",
                        "--samples",
                        5000,
                        "--csv",
                        csv,
                        "--vtk",
                        vtk,
                        "--json")
                .out());
        double centre = json.number("field", 4, "pf");
        assertThat(json.at("field", 4, "at")).isEqualTo(List.of(2.0, 1.0));
        // The centre is the only node that moves.
        assertThat(centre).isPositive().isEqualTo(json.number("pf"));
        assertThat(Files.readAllLines(csv))
                .hasSize(10)
                .startsWith("x,y,pf", "0.0,0.0,0.0")
                .contains("2.0,1.0," + centre);
        assertThat(Files.readString(vtk))
                .startsWith("# vtk DataFile Version 3.0\n")
                .containsSubsequence(
                        "POINTS 9 double\n0.0 0.0 0.0\n2.0 0.0 0.0\n",
                        "CELLS 4 20\n4 0 1 4 3\n",
                        "CELL_TYPES 4\n9\n",
                        "POINT_DATA 9\nFIELD maps 1\npf 1 9 double\n0.0\n0.0\n0.0\n0.0\n" + centre);
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("p.yaml"), text);
    }
}

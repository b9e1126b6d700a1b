package io.betapoint.itests.codes;

import static io.betapoint.itests.support.RunningProduct.RELIABILITY;
import static io.betapoint.itests.support.RunningProduct.command;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.CaseResults;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.design.Studies;
import io.betapoint.itests.support.JsonOutput;
import io.betapoint.itests.support.ReportPage;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.itests.support.ScriptModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One problem over many cases. The margin is normal, so beta is level / spread. */
class CasesIT {
    private static final String LINEAR = """
            variables:
              level: 3
              spread: 1
              x: {distribution: normal, mean: 0, std: spread}
            limit_state: level - x
            target_beta: 2.5
            """;
    private static final String THREE = "cases: [{name: A, level: 4}, {level: 4, spread: 2}, {name: C, weight: 20%}]\n";

    @TempDir
    Path folder;

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("p.yaml"), text);
    }

    private static void assertBetas(JsonOutput json, double... betas) {
        assertThat((List<?>) json.at("cases")).hasSize(betas.length);
        for (int k = 0; k < betas.length; k++) {
            assertThat(json.number("cases", k, "beta")).isCloseTo(betas[k], within(1e-4));
        }
    }

    @Test
    void givesEachCaseAndTheVerdictOnAll() throws IOException {
        Path file = write(LINEAR + THREE);
        JsonOutput json = JsonOutput.json(
                command("run", file, "--method", "form", "--json").out());
        assertBetas(json, 4, 2, 3);
        assertThat(json.at("cases", 0, "values")).isEqualTo(Map.of("level", 4.0, "spread", 1.0));
        assertThat(json.number("cases", 1, "design_points", 0, "x", "x")).isCloseTo(4, within(1e-4));
        assertThat(json.number("cases", 2, "weight")).isEqualTo(0.2);
        assertThat(json.at("meets_target")).isEqualTo(false);
        assertThat(json.at("governing", "number")).isEqualTo(2);

        Path csv = folder.resolve("out.csv");
        ReportPage page = ReportPage.of(folder, "run", file, "--method", "form", "--csv", csv);
        assertThat(page.outcome().exit()).isZero();
        assertThat(page.outcome().out())
                .containsPattern("A +4 +1 +3\\.17e-5 +4\\.000")
                .contains("1 of 3 cases appears to miss the target")
                .containsPattern("governing +2");
        assertThat(page.verdict().getTextContent()).contains("1 of 3 cases appears to miss the target");
        assertThat(page.row("C")).contains("≈ 3.000");
        assertThat(Files.readAllLines(csv).get(2))
                .startsWith("2,4.0,2.0,0.02275")
                .endsWith(",false,1.0,");
    }

    @Test
    void theCaseLeastAboveItsOwnTargetGoverns() throws IOException {
        Path file = write(LINEAR.replace("2.5", "2*spread") + "cases: [{level: 3}, {level: 9, spread: 2}]");
        CaseResults results = RELIABILITY.analyzeCases(RunningProduct.read(file), Analysis.of("form"));
        assertThat(results.governing().orElseThrow().declared().number()).isEqualTo(2);
        assertThat(results.meetsTarget()).contains(true);
    }

    @Test
    void theResultsDependNeitherOnTheThreadsNorOnTheOtherCases() throws IOException {
        Path file = write(LINEAR + THREE);
        String one =
                command("run", file, "--black-box", "--json", "--threads", 1).out();
        assertThat(command("run", file, "--black-box", "--json", "--threads", 7).out())
                .isEqualTo(one);
        assertThat(JsonOutput.json(command("run", file, "--black-box", "--json", "--case", "C")
                                .out())
                        .at("interval"))
                .isEqualTo(JsonOutput.json(one).at("cases", 2, "interval"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {levle: 2}              | 2 | p.yaml:9: in case 2, the problem has no constant 'levle'
            {name: B, spread: -1}   | 2 | p.yaml:9: in case 'B',
            {level: high}           | 2 | p.yaml:9: in case 2, unknown name 'high'
            {weight: heavy}         | 2 | p.yaml:9: in case 2, weight must be a number
            7                       | 2 | p.yaml:9: in case 2, a case must be a mapping
            {level: -5}             | 4 | in case 2, the limit state is not a number
            """)
    void aBadCaseIsNamedAndLosesNoOther(String row, int exit, String message) throws IOException {
        Path file =
                write(LINEAR.replace("level - x", "sqrt(level)^2 - x") + "cases:\n- {level: 4}\n- " + row + "\n- {}");
        ReportPage page = ReportPage.of(folder, "run", file, "--method", "form", "--json");
        assertThat(page.outcome().exit()).isEqualTo(exit);
        assertThat(page.outcome().err()).contains(message);
        assertThat(page.verdict().getTextContent()).contains(message);
        JsonOutput json = JsonOutput.json(page.outcome().out());
        assertThat(json.at("status")).isEqualTo("inconclusive");
        assertThat(json.at("meets_target")).isNull();
        assertThat(json.at("cases", 1, "status")).isEqualTo("error");
        assertThat(json.number("cases", 2, "beta")).isCloseTo(3, within(1e-4));
        assertThat(command("check", file).exit()).isEqualTo(exit == 2 ? 2 : 0);
    }

    @Test
    void anErrorOfTheWholeProblemIsGivenOnce() throws IOException {
        RunningProduct.Outcome outcome = command("run", write(LINEAR.replace("level - x", "level - y") + THREE));
        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).containsOnlyOnce("unknown name 'y'").doesNotContain("in case");
    }

    @Test
    void aConstantKeepsTheWordWeight() throws IOException {
        Path file = write(LINEAR.replace("level", "weight") + "cases: [{weight: 2, case_weight: 5}]");
        JsonOutput json = JsonOutput.json(
                command("run", file, "--method", "form", "--json").out());
        assertBetas(json, 2);
        assertThat(json.number("cases", 0, "weight")).isEqualTo(5);
    }

    @Test
    void readsAWorkbookAndProtectsItFromTheExport() throws IOException {
        Path book = folder.resolve("cases.xlsx");
        Files.write(
                book, Files.readAllBytes(RunningProduct.ROOT.resolve("itests/src/test/resources/format-1/cases.xlsx")));
        Path file = write(LINEAR + "cases: cases.xlsx");
        assertBetas(
                JsonOutput.json(
                        command("run", file, "--method", "form", "--json").out()),
                3.5,
                2);
        assertThat(command("run", file, "--xlsx", book).err()).contains("a file that the problem reads");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            compare                  | compare takes one of the cases
            inverse --beta 3         | inverse takes one of the cases
            optimize                 | with calibrate
            run --sweep spread=1:2:2 | --sweep takes one of the cases
            run --define level=2     | also set by every case
            run --case Z             | there is no case 'Z'
            run --max-calls 1        | share max_calls
            """)
    void whatCannotTakeCasesSaysSo(String line, String message) throws IOException {
        List<Object> words = new ArrayList<>(List.of(line.split(" ")));
        words.add(write(LINEAR + "cases: [{level: 2}, {level: 4}]"));
        RunningProduct.Outcome outcome = command(words.toArray());
        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
    }

    @Test
    void flagsChangeWhatTheCasesLeaveOpen() throws IOException {
        Path file = write(LINEAR + THREE);
        assertBetas(
                JsonOutput.json(command("run", file, "--method", "form", "--define", "spread=4", "--json")
                        .out()),
                1,
                2,
                0.75);
        assertThat(command("run", file, "--method", "form", "--case", 2, "--sweep", "level=2:6:2")
                        .out())
                .contains("1.000", "3.000");
        RunningProduct.Outcome limited = command("run", file, "--method", "monte-carlo", "--max-calls", 100, "--json");
        assertThat(limited.exit()).isEqualTo(3);
        assertThat(JsonOutput.json(limited.out()).number("calls")).isBetween(1.0, 100.0);
    }

    @Test
    void javaTakesAllCasesOrOne() {
        Problem problem = Problem.builder()
                .constant("level", 0)
                .variable("x", "normal", Map.of("mean", 0, "std", 1))
                .limitState(x -> x.get("level") - x.get("x"))
                .build()
                .withCases(List.of(Map.of("level", 2), Map.of("level", 3)));
        assertThat(RELIABILITY.analyzeCases(problem, Analysis.of("form")).cases())
                .map(each -> Math.round(each.beta().orElseThrow()))
                .containsExactly(2L, 3L);
        assertThatThrownBy(() -> RELIABILITY.analyze(problem, Analysis.of("form")))
                .hasMessageContaining("analyzeCases");
        assertThatThrownBy(() ->
                        RunningProduct.PLATFORM.service(Studies.class).open(problem, Analysis.defaults(), Monitor.NONE))
                .hasMessageContaining("without cases");
    }

    @Test
    void cancellingKeepsTheFinishedCases() {
        AtomicBoolean reached = new AtomicBoolean();
        Problem problem = RunningProduct.standard(1)
                .constant("level", 0)
                .limitState(x -> {
                    reached.set(x.get("level") == 2);
                    return x.get("level") - x.get("u1");
                })
                .build()
                .withCases(List.of(Map.of("level", 1), Map.of("level", 2), Map.of("level", 3)));
        CaseResults results =
                RELIABILITY.analyzeCases(problem, Analysis.of("form").withThreads(1), new Monitor() {
                    @Override
                    public boolean cancelled() {
                        return reached.get();
                    }
                });
        assertThat(results.cases().get(0).status()).isEqualTo(Status.APPROXIMATE);
        assertThat(results.cases().get(2).result()).isEmpty();
        assertThat(results.warnings()).map(Warning::code).contains("cancelled");
    }

    /** The largest of n yearly values stays below the level with probability Phi(level)^n. */
    @Test
    void eachCaseHasItsOwnLifeAndObservations() throws IOException {
        Path life = write(LINEAR.replace("spread}", "1, renewed_every: 1}").replace("level: 3", "level: 3\n  years: 1")
                + "time: {to: years, steps: 2}\ncases: [{years: 2}, {years: 10}]");
        JsonOutput json = JsonOutput.json(
                command("run", life, "--json", "--method", "form").out());
        assertThat(json.number("cases", 1, "pf")).isCloseTo(0.013417, within(0.001));
        assertThat(json.number("cases", 0, "curve", 1, "t")).isLessThanOrEqualTo(2);

        Path proved = write(LINEAR + "observations: {held: x > level - 1}\ncases: [{level: 2}]");
        json = JsonOutput.json(
                command("run", proved, "--json", "--method", "monte-carlo").out());
        assertThat(json.number("cases", 0, "pf")).isCloseTo(0.022750 / 0.158655, within(0.01));
        assertThat(json.number("cases", 0, "prior", "beta")).isCloseTo(2, within(0.03));
    }

    @Test
    void aProgramsCasesShareOneJournal() throws IOException {
        ScriptModel solver = ScriptModel.in(folder).problem("cases: [{threshold: 1000}, {threshold: 1050}]");
        Object[] line = {"run", solver.file(), "--method", "form", "--json", "--threads", 2, "--batch", 3};
        JsonOutput first = JsonOutput.json(command(line).out());
        assertThat(first.number("cases", 1, "beta")).isCloseTo(2, within(0.01));
        long runs = solver.runs();
        assertThat((double) runs).isLessThan(first.number("calls"));
        JsonOutput again = JsonOutput.json(command(line).out());
        assertThat(solver.runs()).isEqualTo(runs);
        assertThat(again.at("cases", 0, "beta")).isEqualTo(first.at("cases", 0, "beta"));
    }
}

package io.betapoint.itests.reports;

import static io.betapoint.itests.support.ReportPage.standard;
import static io.betapoint.itests.support.RunningProduct.command;
import static io.betapoint.itests.support.RunningProduct.examplePath;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.itests.support.ReportPage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each kind of report says. */
class ReportIT {
    private static final String MARGIN = """
            name: Tie rod
            variables:
              R: {distribution: normal, mean: 400, std: 30, unit: kN}
              S: {distribution: normal, mean: 250, std: 40, unit: kN}
            limit_state: R - S
            """;

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("a problem.yaml"), text);
    }

    /** beta is 150 / 50, the shares are 0.6^2 and 0.8^2, and R is 400 - 3 * 0.6 * 30. */
    @Test
    void anApproximateFigureIsMarkedWithItsDesignPointInUnits() throws Exception {
        Path problem = file(MARGIN);
        ReportPage page = ReportPage.of(folder, "run", problem, "--method", "form", "--seed", 7, "--json");

        assertThat(page.outcome()).isEqualTo(command("run", problem, "--method", "form", "--seed", 7, "--json"));
        assertThat(page.verdict().getAttribute("class")).isEqualTo("verdict neutral approximate");
        assertThat(page.texts("dd")).containsExactly("≈ 1.35e-3", "none: error unknown", "≈ 3.000");
        assertThat(page.body().getDocumentElement().getTextContent()).doesNotContainIgnoringCase("verified");
        assertThat(page.row("Importance", "S"))
                .containsExactly("S", "", "64.00%", "-0.800", "346", "kN", "250", "2.400");
        assertThat(page.row("Importance", "R"))
                .containsExactly("R", "", "36.00%", "+0.600", "346", "kN", "400", "-1.800");
        assertThat(page.all("rect").stream().map(bar -> bar.getAttribute("width")))
                .containsExactly("160.0", "90.0");
        assertThat(page.section("To repeat"))
                .contains(
                        "betapoint run '" + problem + "' --method form --seed 7",
                        "seed 7",
                        "io.betapoint.method.form",
                        MARGIN,
                        HexFormat.of()
                                .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(problem))));
    }

    @Test
    void failedPointsAreDrawnBeyondTheDesignPoint() throws IOException {
        ReportPage page = ReportPage.of(
                folder,
                "run",
                standard(folder, 6, "limit_state: c - sum(i=1..6, i*u[i])/sqrt(91)"),
                "--method",
                "importance-sampling");

        assertThat(page.verdict().getAttribute("class")).isEqualTo("verdict neutral verified");
        assertThat(page.outcome().out())
                .contains("pf = " + page.texts("dd").get(0) + "  (95% interval "
                        + page.texts("dd").get(1));
        double surface = page.starts("point").get(0).get(0);
        assertThat(page.starts("failed")).hasSizeGreaterThan(100).allMatch(at -> at.get(0) >= surface - 0.2);
        assertThat(page.starts("safe")).hasSizeGreaterThan(100).allMatch(at -> at.get(0) <= surface + 0.2);
        assertThat(page.starts("band verified")).hasSize(1);
        assertThat(page.section("Limit state")).contains("evaluated the real model, with no further call");
    }

    @Test
    void aVerifiedFigureWithAWarningSaysSo() throws IOException {
        ReportPage page = ReportPage.of(folder, "run", file(MARGIN), "--method", "monte-carlo", "--samples", 10_000);

        assertThat(page.verdict().getAttribute("class")).isEqualTo("verdict neutral doubted");
        assertThat(page.verdict().getTextContent()).contains("Verified, with 1 warning", "few-failures");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | 9 - u[1]          | monte-carlo | --samples=3000  | no-failure-seen
            3 | 9 - u[1]          | monte-carlo | --samples=3000  | no-failure-seen
            3 | c - u[1]          | subset      | --max-calls=900 | budget-exhausted
            3 | c - u[1]^3 - u[2] | auto        | --max-calls=1   | budget-exhausted
            3 | c + 0*u[1]        | form        | --seed=1        | Warning
            """)
    void anInconclusiveResultHasItsReport(int n, String g, String method, String option, String warning)
            throws IOException {
        ReportPage page =
                ReportPage.of(folder, "run", standard(folder, n, "limit_state: " + g), "--method", method, option);

        assertThat(page.outcome().exit()).isEqualTo(3);
        assertThat(page.verdict().getAttribute("class")).isEqualTo("verdict undecided inconclusive");
        assertThat(page.verdict().getTextContent()).contains("Do not rely", warning);
        assertThat(page.texts("dd")).allMatch(figure -> figure.matches("none.*|\\(.*\\)"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | 1e-250*(c - u[1])          | sorm
            1 | 1e300*(1 - u[1])           | monte-carlo
            3 | u[1] + u[2]                | sospa
            3 | -c - u[1]                  | importance-sampling
            2 | 0*u[1] - 1                 | monte-carlo
            4 | if(u[1] > 1, -1, 1)        | monte-carlo
            3 | sqrt(u[1] + 2) - 0.5       | monte-carlo
            3 | 37 - u[1]                  | line-sampling
            """)
    void awkwardLimitStatesAreDrawn(int n, String g, String method) throws IOException {
        ReportPage page = ReportPage.of(
                folder,
                "run",
                standard(folder, n, "limit_state: '" + g + "'"),
                "--method",
                method,
                "--cov",
                0.1,
                "--on-error",
                "bound");

        assertThat(page.outcome().err()).isEmpty();
        assertThat(page.section("Limit state")).contains("Drawn from");
    }

    @Test
    void aComparisonIsHeadedByItsCheckedFigure() throws IOException {
        ReportPage page = ReportPage.of(
                folder, "compare", file(MARGIN), "--methods", "form,importance-sampling,subset:max_calls=500,sfem");

        assertThat(page.verdict().getTextContent())
                .contains("Verified", "by importance-sampling", "1 verified, 1 inconclusive, 1 failed, 1 approximate");
        assertThat(page.row("form")).startsWith("form", "approximate", "≈ 1.35e-3", "");
        assertThat(page.row("sfem")).startsWith("sfem", "failed");
        assertThat(page.section("Warnings and failures")).contains("sfem: ", "budget");
        assertThat(ReportPage.of(folder, "compare", file(MARGIN), "--methods", "form,sorm")
                        .verdict()
                        .getTextContent())
                .contains("Approximate");
        assertThat(ReportPage.of(folder, "compare", file(MARGIN), "--methods", "sfem")
                        .verdict()
                        .getTextContent())
                .startsWith("No answer");
    }

    @Test
    void aSweepIsAsGoodAsItsWorstValue() throws IOException {
        Path problem = standard(folder, 1, "limit_state: c - u[1]");
        ReportPage page = ReportPage.of(
                folder, "run", problem, "--method", "monte-carlo", "--samples", 20_000, "--sweep", "c=0:6:4");

        assertThat(page.verdict().getTextContent()).contains("Inconclusive", "at c = 6, none of 20,000");
        assertThat(page.starts("solid verified").stream().map(at -> at.get(1)).toList())
                .hasSizeGreaterThan(1)
                .isSorted();
        assertThat(page.row("6")).contains("(< 1.84e-4)", "inconclusive");
        assertThat(ReportPage.of(folder, "run", problem, "--method", "form", "--sweep", "c=0:4:1001")
                        .html()
                        .length())
                .isLessThan(80_000);
    }

    @Test
    void aSweepThatStopsSaysSo() throws IOException {
        ReportPage page = ReportPage.of(
                folder,
                "run",
                standard(folder, 1, "limit_state: sqrt(c) - u[1]"),
                "--method",
                "form",
                "--sweep",
                "c=4:-2:3");

        assertThat(page.outcome().exit()).isEqualTo(4);
        assertThat(page.verdict().getTextContent())
                .contains("Inconclusive: the sweep lacks some values", "1 without a result", "at c = -2");
        assertThat(page.row("4")).contains("≈ 2.000");
    }

    @Test
    void anOptimumShowsItsHistoryAndAMissedTarget() {
        ReportPage page = ReportPage.of(folder, "optimize", examplePath("youn-choi"), "--method", "form", "--verify");

        assertThat(page.verdict().getAttribute("class")).isEqualTo("verdict missed approximate");
        assertThat(page.verdict().getTextContent())
                .startsWith("The design violates g1")
                .contains("≈ 6.725");
        assertThat(page.row("g1")).contains("violated");
        assertThat(page.section("Optimization history")).contains("objective", "margin", "d1", "d2");
        assertThat(page.row("x1").get(2)).isEqualTo(page.row("d1").get(1)).startsWith("3.439");
        assertThat(ReportPage.of(folder, "optimize", examplePath("youn-choi"), "--max-calls", 1)
                        .verdict()
                        .getTextContent())
                .contains("Inconclusive");
    }

    @Test
    void aTrussIsDrawnToScale() {
        ReportPage page = ReportPage.of(folder, "run", examplePath("ten-bar-truss"), "--method", "form");

        assertThat(page.starts("bar")).hasSize(10);
        List<List<Double>> nodes = page.starts("node");
        assertThat(page.starts("pinned")).containsExactly(nodes.get(0), nodes.get(5));
        assertThat(nodes.get(2).get(0) - nodes.get(0).get(0))
                .isPositive()
                .isCloseTo(2 * (nodes.get(0).get(1) - nodes.get(5).get(1)), within(0.3));
        // Each arrow ends just above its node.
        assertThat(page.starts("force").stream().distinct())
                .containsExactly(
                        List.of(nodes.get(1).get(0), nodes.get(1).get(1) - 3),
                        List.of(nodes.get(2).get(0), nodes.get(2).get(1) - 3));
    }

    @Test
    void aPlateHasItsFailureMap() throws IOException {
        String plate = Files.readString(examplePath("plate")).replace("[40, 20]", "[8, 4]");
        ReportPage page = ReportPage.of(folder, "run", file(plate), "--samples", 60_000, "--define", "c=1.2");

        assertThat(page.outcome()).isEqualTo(command("run", file(plate), "--samples", 60_000, "--define", "c=1.2"));
        assertThat(page.starts("band approximate")).hasSize(1);

        assertThat(page.section("Failure map"))
                .startsWith("Failure map approximate")
                .contains("45 nodes", "60,000 samples", "the worst node");
        assertThat(IntStream.rangeClosed(0, 6)
                        .map(shade -> page.starts("shade p" + shade).size())
                        .sum())
                .isEqualTo(32);
        assertThat(page.starts("pinned")).hasSize(24);
    }

    @Test
    void aHundredThousandVariablesMakeASmallPage() throws IOException {
        Path problem = file("""
                variables:
                  x: {distribution: normal, size: 100000, mean: i, std: 1}
                limit_state: 3 - (x[77777] - 77777) - 1e-4*sum(i=1..100000, x[i] - i)
                """);
        ReportPage page = ReportPage.of(folder, "run", problem, "--method", "form");

        assertThat(page.html().length()).isLessThan(60_000);
        assertThat(page.section("Inputs")).contains("x[77777]", "Not listed: 99,940 variables");
    }

    @Test
    void theTablesOfAProblemHaveTheirDigests() throws IOException {
        Path table = Files.writeString(folder.resolve("loads.csv"), "name,distribution,mean,std\nS,normal,1,1\n");
        ReportPage page = ReportPage.of(
                folder, "run", file("variable_tables: [loads.csv]\nlimit_state: 4 - S\n"), "--method", "form");

        assertThat(page.row(table.toString()).get(1)).matches("[0-9a-f]{64}");
    }
}

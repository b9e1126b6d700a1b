package io.betapoint.itests.reports;

import static io.betapoint.itests.support.RunningProduct.command;
import static io.betapoint.itests.support.RunningProduct.examplePath;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.itests.support.JsonOutput;
import io.betapoint.itests.support.ReportPage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands print, write and draw of problems with time and observations. */
class LifeOutputsIT {
    /** Beta falls from 5 to 3 in a straight line, and so reaches 3.8 at t = 30. */
    private static final String WEAR = """
            time: {to: 50, steps: 20}
            variables: {start: 5, u: {distribution: normal, mean: 0, std: 1}}
            limit_state: start - 0.04*t - u
            target_beta: 3.8
            """;

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("p.yaml"), text);
    }

    private List<String[]> csv() throws IOException {
        return Files.readAllLines(folder.resolve("out.csv")).stream()
                .map(line -> line.split(",", -1))
                .toList();
    }

    @Test
    void printsAndWritesTheCurveWithTheServiceLife() throws IOException {
        String text = command("run", file(WEAR), "--method", "phi2", "--csv", folder.resolve("out.csv"))
                .out();
        assertThat(text)
                .contains("failing at any time up to t = 50.", "ends at t = 30, when beta falls to 3.8", "step of 2.5")
                .containsPattern("\n +25 +3.17e-5 +4.000 ");
        assertThat(csv()).hasSize(22).first().isEqualTo("t,pf,beta,lower,upper,hazard,status".split(","));
        assertThat(Double.parseDouble(csv().get(11)[2])).isCloseTo(4, within(1e-3));
    }

    @Test
    void sweepsAndCasesGiveEachServiceLife() throws IOException {
        assertThat(command(
                                "run",
                                file(WEAR),
                                "--method",
                                "phi2",
                                "--sweep",
                                "start=5:6:2",
                                "--csv",
                                folder.resolve("out.csv"))
                        .out())
                .containsSubsequence("service life", " 30 ", "> 50", "up to t = 50");
        assertThat(csv().get(0)).endsWith("service_life");
        assertThat(csv().get(2)).endsWith("");
        assertThat(command("run", file(WEAR + "cases: [{start: 5}, {start: 4.6}]"), "--method", "phi2")
                        .out())
                .containsSubsequence("service life", " 30 ", " 20 ", "up to t = 50");
    }

    @Test
    void aTableGivesTheIntervalOfRenewalAndTimeIsNoVariable() throws IOException {
        Files.writeString(
                folder.resolve("v.csv"),
                "name,distribution,mean,std,renewed every\nR,normal,4,1e-4,\nQ,normal,0,1,5\n");
        Path problem = file("time: {to: 50}\nvariable_tables: [v.csv]\nlimit_state: R - Q\n");
        assertThat(command("check", problem).out()).contains("2 random variables");
        assertThat(JsonOutput.json(command("check", problem, "--json").out()).number("dimension"))
                .isEqualTo(2);
        assertThat(JsonOutput.json(command("run", problem, "--method", "phi2", "--json")
                                .out())
                        .number("pf"))
                .isCloseTo(10 * 3.1671e-5, withinPercentage(1));
    }

    /** SciPy's design points at 21 times give 4.4372e-3 by Rice's formula. The true pf is 1.13e-3. */
    @Test
    void phi2BoundsTheCorrodedBeamInFewCalls() throws IOException {
        Path beam = file("""
                time: {to: 20}
                variables:
                  b: {distribution: lognormal, mean: 0.2, cov: 5%}
                  h: {distribution: lognormal, mean: 0.04, cov: 10%}
                  fy: {distribution: lognormal, mean: 240e6, cov: 10%}
                  F: {distribution: normal, mean: 3500, std: 700, process: {correlation: gaussian, length: 1/12}}
                limit_state: (b - 1e-4*t)*(h - 1e-4*t)^2*fy/4 - F*5/4 - 78500*b*h*25/8
                """);
        JsonOutput json = JsonOutput.json(command("run", beam, "--method", "phi2", "--black-box", "--json")
                .out());
        assertThat(json.number("pf")).isCloseTo(4.4372e-3, withinPercentage(0.5));
        assertThat(json.number("calls")).isLessThan(100);
    }

    @Test
    void theReportOfTheBeamListsItsLoadsInTime() {
        ReportPage page = ReportPage.of(folder, "run", examplePath("corroding-beam"), "--black-box", "--cov", 0.15);
        assertThat(page.outcome().out()).contains("verified");
        assertThat(page.verdict().getTextContent()).contains("up to t = 50", "Service life");
        assertThat(page.section("Inputs")).contains("6 random variables", "from 0 to 50", "at intervals of 5");
        assertThat(page.section("Reliability over the life")).contains("95% interval", "target", "service life");
        assertThat(page.html()).doesNotContain("design point", "Convergence", "Limit state and samples");
    }

    @Test
    void theReportOfTheCrackDrawsItsInspectionsAndBothCurves() {
        ReportPage page = ReportPage.of(folder, "run", examplePath("fatigue-crack"), "--black-box", "--cov", 0.15);
        assertThat(page.outcome().out()).contains("prior pf", "given the observations");
        assertThat(page.row("first")).containsExactly("first", "crack < 1", "8");
        assertThat(page.section("Reliability over the life")).contains("without the observations", "second at t = 16");
        assertThat(page.starts("line s4")).hasSize(2);
    }

    @Test
    void theBridgeShowsItsPosterior() throws IOException {
        ReportPage page = ReportPage.of(
                folder, "run", examplePath("proof-loaded-bridge"), "--black-box", "--csv", folder.resolve("out.csv"));
        assertThat(page.outcome().out()).containsSubsequence("prior", "updated", "evidence", "changed most", "d ");
        assertThat(page.section("Before and after the observations")).contains("posterior", "d (mm)");
        String[] surfacing =
                csv().stream().filter(row -> row[0].equals("d")).findFirst().orElseThrow();
        // Three cores give a normal posterior with a mean of 122.6 and a std of 6.68, which the proof load hardly
        // moves.
        assertThat(Double.parseDouble(surfacing[3])).isCloseTo(122.6, within(0.5));
        assertThat(Double.parseDouble(surfacing[4])).isCloseTo(6.68, within(0.3));
    }
}

package io.betapoint.itests.reports;

import static io.betapoint.itests.support.ReportPage.standard;
import static io.betapoint.itests.support.RunningProduct.examplePath;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.Result;
import io.betapoint.itests.support.ReportPage;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a checking engineer looks for in a report. */
class ReviewReportIT {
    /**
     * Two bars meet at a right angle under a load of 10. Statics gives them the forces 8 and 6, so with the lengths 3
     * and 4 their parts of the deflection are 8^2 3 / (10 EA) and 6^2 4 / (10 EA).
     */
    private static final String BRACKET = """
            variables:
              P: {distribution: normal, mean: 7, std: 1}
              A: {value: 2, unit: mm^2, description: Area of a bar}
            model:
              provider: structure
              nodes: {1: [0, 0], 2: [-1.8, 2.4], 3: [3.2, 2.4]}
              supports: {2: pinned, 3: pinned}
              members: {ties: {bars: [[1, 3], [1, 2]], E: 50, A: A}}
              loads: [{node: 1, y: -P}]
              outputs: {sag: {value: uy, node: 1}, stress: {max_abs: stress}}
            """;

    @TempDir
    Path folder;

    private ReportPage run(String text, Object... options) throws IOException {
        Path file = Files.writeString(folder.resolve("p.yaml"), text);
        return ReportPage.of(
                folder,
                Stream.concat(Stream.of("run", file), Stream.of(options)).toArray());
    }

    @ParameterizedTest
    @CsvSource({
        "importance-sampling, 2.5, Meets the target, met verified",
        "importance-sampling, 3.8, Misses the target, missed verified",
        "importance-sampling, 3, Not shown to meet the target, undecided verified",
        "form, 2.5, Appears to meet the target, met unchecked approximate",
        "form, 3.8, Appears to miss the target, missed approximate"
    })
    void theColourIsTheVerdictAndTheBorderTheStatus(String method, double target, String heading, String style)
            throws IOException {
        Path file = standard(folder, 2, "limit_state: c - u[1]\ntarget_beta: " + target);
        ReportPage page = ReportPage.of(folder, "run", file, "--method", method);

        assertThat(page.texts("h2").get(0)).isEqualTo(heading);
        assertThat(page.verdict().getAttribute("class")).isEqualTo("verdict " + style);
    }

    @Test
    void theVerdictIsFollowedByTheInputsAndOnlyThenTheMethod() {
        ReportPage page =
                ReportPage.of(folder, "run", examplePath("partial-factors"), "--method", "form", "--sensitivities");

        assertThat(page.texts("h2"))
                .containsSubsequence(
                        "Appears to meet the target",
                        "Inputs",
                        "Importance and design point",
                        "Partial factors",
                        "Sobol indices of failure",
                        "How it was computed");
        assertThat(page.verdict().getTextContent())
                .contains("EN 1990 RC2 for 50 years")
                .doesNotContain("ihlrf");
    }

    @Test
    void aSweepAndAComparisonHaveTheirVerdicts() throws IOException {
        Path file = standard(folder, 1, "limit_state: c - u[1]\ntarget_beta: 2.5");
        ReportPage sweep = ReportPage.of(folder, "run", file, "--method", "form", "--sweep", "c=1:4:4");
        assertThat(sweep.texts("h2").get(0)).isEqualTo("Appears to meet the target at 2 of 4 values");
        assertThat(sweep.starts("guide")).hasSize(1);

        ReportPage methods = ReportPage.of(folder, "compare", file, "--methods", "form,importance-sampling");
        assertThat(methods.texts("h2").get(0)).isEqualTo("Meets the target");
        assertThat(methods.row("form")).contains("met, unchecked");
    }

    @Test
    void theMemberWithTheLargestStressGoverns() throws IOException {
        ReportPage page = run(BRACKET + "limit_states: {a: 4 - stress, b: 9 + sag}", "--method", "form");

        assertThat(page.section("Governing members"))
                .contains("stress is 4, in member 2.", "75.00%")
                .doesNotContain("sag");
        assertThat(page.starts("governing")).hasSize(1);
        assertThat(page.row("2")).containsExactly("2", "ties", "bar", "1–2", "3", "50", "A = 2");
        assertThat(page.section("Structure")).contains("Loads", "-P");
        assertThat(page.row("A")).containsExactly("A", "2", "mm^2", "Area of a bar");
    }

    @Test
    void aDisplacementIsDividedByVirtualWork() throws IOException {
        ReportPage page = run(BRACKET + "limit_state: 0.336 + sag", "--method", "form");

        assertThat(page.section("Governing members")).contains("from member 2.", "-0.192", "-0.144");
    }

    @Test
    void aFieldIsListedByItsParametersAndANoisyMapIsHatched() throws IOException {
        ReportPage page = run(RunningProduct.plateExample("[8, 4]"), "--samples", 5000);

        assertThat(page.row("E")).startsWith("E", "normal", "2.1e11", "2.2e10", "separable-exponential", "2, 4");
        assertThat(page.section("Inputs")).doesNotContain("E_xi[");
        assertThat(page.starts("shade p0")).hasSize(32);
        assertThat(page.section("Failure map"))
                .contains("too uncertain to read")
                .doesNotContain("the worst node:");
    }

    /** The surrogate of a plane is exact, so the samples correct nothing. */
    @Test
    void theConvergenceOfAnUncorrectedFigureIsLevel() {
        Result result = RunningProduct.run(
                RunningProduct.standard(3, "3 - 0.6*u1 - 0.8*u2"),
                Analysis.of("auto").withTrace(true));

        assertThat(result.trace().get(0).rows())
                .hasSizeGreaterThan(10)
                .allSatisfy(row ->
                        assertThat(row.get(1) / RunningProduct.pf(result)).isCloseTo(1, within(2e-3)));
    }
}

package io.betapoint.itests.programs;

import static io.betapoint.itests.support.RunningProduct.beta;
import static io.betapoint.itests.support.RunningProduct.command;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.Monitor;
import io.betapoint.api.Result;
import io.betapoint.api.design.Studies;
import io.betapoint.api.design.Study;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.itests.support.ScriptModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs analysis drivers such as Dakota's users write, for g = R - S with beta = 3. */
class DakotaIT {
    private static final String DRIVER = """
            tr -d '{}="' <"$2" | awk -v tag=%d -v value=%d '
              {v[$tag] = $value}
              END {
                printf "%%.15e strength\\n%%.15e load\\n", v["R"], v["S"]
                if (v["ASV_1:strength"] >= 2) print "[ 1 0 ]\\n[ 0 1.0D+00 ]"
              }' >"$3"
            """;

    private ScriptModel solver;

    @BeforeEach
    void write(@TempDir Path folder) throws IOException {
        solver = ScriptModel.in(folder).script(DRIVER.formatted(2, 1));
    }

    private ScriptModel driver(String settings) throws IOException {
        return solver.problem("strength - load", settings)
                .edit("command", "dakota")
                .edit(
                        "  inputs: {in.txt: in.template}\n  outputs:\n    margin: {pattern: 'margin = (\\S+)'}",
                        "  responses: [strength, load]");
    }

    @Test
    void takesDifferencesOfADriverWithoutGradients() throws IOException {
        Result result = driver("").run("form");
        assertThat(beta(result)).isCloseTo(3, within(1e-6));
        assertThat(result.gradientCalls()).isZero();
        assertThat(solver.runs()).isEqualTo(result.calls());
    }

    @Test
    void usesAndKeepsItsGradients() throws IOException {
        Result result = driver("  gradients: true").run("sorm");
        assertThat(beta(result)).isCloseTo(3, within(1e-6));
        assertThat(result.calls()).isLessThanOrEqualTo(3);
        long runs = solver.runs();
        assertThat(runs).isEqualTo(result.calls() + result.gradientCalls());
        assertThat(solver.run("sorm")).hasToString(result.toString());
        assertThat(solver.runs()).isEqualTo(runs);
        assertThat(solver.run(Analysis.of("form").withBlackBox(true)).gradientCalls())
                .isZero();
    }

    /** The driver does not read k, so the formula over its responses gives that derivative. */
    @Test
    void oneRunGivesADesignStudyTheValueAndAllDerivatives() throws IOException {
        driver("  gradients: true\ndesign: {k: {start: 2, lower: 1, upper: 3}}")
                .edit("strength - load", "k*strength - load");
        try (Study study = RunningProduct.PLATFORM
                .service(Studies.class)
                .open(RunningProduct.read(solver.file()), Analysis.defaults(), Monitor.NONE)) {
            double[] u = {1, 0};
            assertThat(study.designGradient("limit_state", study.start(), u)).containsExactly(430);
            assertThat(study.limitState("limit_state", study.start()).gradient(u))
                    .containsExactly(60, -40);
            assertThat(List.of(study.calls(), study.gradientCalls(), solver.runs()))
                    .containsOnly(1L);
        }
    }

    /** A driver that ignores the derivative variables differentiates by the constant too. */
    @ParameterizedTest
    @CsvSource({"[0 1], [1 0]", "[0 9 1], [1 9 0]"})
    void gradientsFollowTheOrderOfTheFile(String ofStrength, String ofLoad) throws IOException {
        solver.script(DRIVER.formatted(2, 1).replace("[ 1 0 ]", ofStrength).replace("[ 0 1.0D+00 ]", ofLoad));
        Result result =
                driver("  gradients: true\n  variables: [S, threshold, R]").run("form");
        assertThat(result.importance().get("R")).isCloseTo(0.36, within(1e-9));
    }

    @Test
    void takesDifferencesIfAVariableReachesTheDriverByATemplateAlone() throws IOException {
        solver.script("awk '{printf \"%.15e\\n%.15e\\n[ 1 ] [ 0 ]\\n\", $1, $2}' in.txt >\"$3\"");
        Result result = driver("  gradients: true\n  variables: [R]\n  inputs: {in.txt: in.template}")
                .run("form");
        assertThat(beta(result)).isCloseTo(3, within(1e-6));
        assertThat(result.gradientCalls()).isZero();
    }

    @Test
    void aPatternInTheLogFailsTheCall() throws IOException {
        solver.script("echo 'step 4: no convergence'\n" + DRIVER.formatted(2, 1));
        RunningProduct.Outcome outcome =
                command("run", driver("  fails_on: no convergence").file(), "--method", "form");
        assertThat(outcome.err()).contains("line 1 of stdout matches fails_on: 'step 4: no convergence'");
        assertThat(outcome.exit()).isEqualTo(4);
    }

    @Test
    void speaksApreproAndSubstitutesTheFileNames() throws IOException {
        solver.script("test $# = 3 && test $DAKOTA_RESULTS_FILE = r.txt || exit 255\n" + DRIVER.formatted(1, 2));
        driver("  aprepro: true\n  labeled: true\n  verbatim: true\n  results_file: r.txt")
                .edit("']", "', '{PARAMETERS}', '{RESULTS}']");
        assertThat(beta(solver.run("form"))).isCloseTo(3, within(1e-6));
    }

    @Test
    void writesTheStandardParametersFile() throws IOException {
        solver.script("awk '{print $1, $2}' \"$2\" >\"$1/seen\"; echo 1 2 >\"$3\"; exit 1");
        driver("  variables: {x1: S, t: threshold}\n  analysis_components: [mesh]")
                .run(Analysis.of("form").withMaxCalls(1));
        assertThat(solver.folder().resolve("seen")).hasContent("""
                2 variables
                2.5000000000000000e+02 x1
                1.0000000000000000e+03 t
                2 functions
                1 ASV_1:strength
                1 ASV_2:load
                1 derivative_variables
                1 DVV_1:x1
                1 analysis_components
                mesh AC_1:sh
                1 eval_id
                0 metadata
                """);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "\"  FAILED to mesh\" | the driver reports 'FAILED to mesh'",
                "1.0 strength | 1 values for 2 responses",
                "1 2 3 | '3' follows",
                "1 nan | 'nan' is not a finite number",
                "1 load 2 strength | has the label 'load'",
                "2 1 | the gradient of strength is missing",
                "2 1 [ 1 0 ] [ 1 ] | the gradient of load must be 2 numbers"
            })
    void resultsThatDoNotFitFailTheCall(String results, String reason) throws IOException {
        solver.script("echo '" + results + "' >\"$3\"");
        RunningProduct.Outcome outcome =
                command("run", driver("  gradients: true").file(), "--method", "form");
        assertThat(outcome.err()).contains(reason);
        assertThat(outcome.exit()).isEqualTo(4);
    }
}

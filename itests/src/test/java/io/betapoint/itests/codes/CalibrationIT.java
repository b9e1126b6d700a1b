package io.betapoint.itests.codes;

import static io.betapoint.itests.support.RunningProduct.command;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.design.Calibration;
import io.betapoint.api.design.CalibrationResult;
import io.betapoint.itests.support.JsonOutput;
import io.betapoint.itests.support.ReportPage;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected factors are those that {@code itests/calibration_reference.py} finds with SciPy. */
class CalibrationIT {
    private static final String RULE = "gG*(1 - a) + gQ*a";
    private static final String CODE = """
            variables:
              a: 0.5
              R: {distribution: lognormal, mean: 1.25, cov: 12%}
              G: {distribution: normal, mean: 1, std: 0.1}
              Q: {distribution: gumbel, mean: 0.65, cov: 30%}
            formulas:
              z: gG*(1 - a) + gQ*a
            limit_state: z*R - (1 - a)*G - a*Q
            design:
              gG: {lower: 1, upper: 3}
              gQ: {lower: 1.0, upper: 3}
            target_beta: 3.8
            cases: [{a: 0.1, weight: 1}, {a: 0.3, weight: 3}, {a: 0.5, weight: 4}, {a: 0.7, weight: 2}]
            """;
    private static final Analysis FORM = Analysis.of("form");
    private static final Analysis SAMPLED = Analysis.defaults().withBlackBox(true);

    @TempDir
    Path folder;

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("p.yaml"), text);
    }

    private CalibrationResult calibrate(String text, Analysis analysis) throws IOException {
        return RunningProduct.PLATFORM.service(Calibration.class).calibrate(RunningProduct.read(write(text)), analysis);
    }

    private static void assertFactors(CalibrationResult found, double permanent, double variable, double tolerance) {
        assertThat(found.design().get("gG")).isCloseTo(permanent, within(tolerance));
        assertThat(found.design().get("gQ")).isCloseTo(variable, within(tolerance));
    }

    private static List<String> codes(CalibrationResult found) {
        return found.warnings().stream().map(Warning::code).toList();
    }

    @Test
    void theCommandGivesTheFactorsAndTheCasesBeforeAndAfter() throws IOException {
        ReportPage page = ReportPage.of(folder, "calibrate", write(CODE), "--method", "form", "--json");
        JsonOutput json = JsonOutput.json(page.outcome().out());
        assertThat(json.number("design", "gG")).isCloseTo(1.2716, within(3e-4));
        assertThat(json.number("design", "gQ")).isCloseTo(1.5207, within(3e-4));
        assertThat(json.number("objective")).isCloseTo(0.29902, within(1e-4));
        assertThat(json.number("before", "design", "gQ")).isEqualTo(2);
        assertThat(json.number("before", "cases", 3, "beta")).isGreaterThan(json.number("cases", 3, "beta"));
        assertThat(page.verdict().getTextContent()).contains("gQ", "1.520");
        assertThat(page.section("The cases")).contains("before, by form", "after, approximate", "target");
        assertThat(command("calibrate", write(CODE), "--method", "form").out())
                .containsPattern("gQ +2 +1\\.520\\d +1 to 3");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"lower: 0, upper: 1000", "lower: 0, upper: 100, start: 0.1", "lower: 1, upper: 3, start: 3"})
    void theStartDoesNotMatter(String range) throws IOException {
        assertFactors(calibrate(CODE.replaceAll("lower: .*3", range), FORM), 1.2716, 1.5207, 3e-4);
    }

    /** An error of 0.006 in each beta, as at the default cov, moves a factor by up to about 0.005. */
    @Test
    void samplingCorrectsTheFirstOrderFactorsInFewCalls() throws IOException {
        CalibrationResult found = calibrate(CODE, SAMPLED);
        assertThat(found.status()).isEqualTo(Status.VERIFIED);
        assertFactors(found, 1.2792, 1.5244, 0.005);
        assertThat(found.calls()).isLessThan(4 * found.cases().calls());
    }

    @Test
    void aSecondOrderMethodIsFittedOnItsOwnBetas() throws IOException {
        CalibrationResult found = calibrate(CODE, Analysis.of("sorm"));
        assertFactors(found, 1.2792, 1.5244, 0.002);
        assertThat(found.before().cases().method()).isEqualTo("sorm");
    }

    /** FORM follows the first term, while the second governs, with a beta of 10 (gG - 1). */
    @Test
    void samplingOverrulesFormWhereThatMissesAMode() throws IOException {
        String hidden = CODE.replace("z*R - (1 - a)*G - a*Q", "min(3*R - a*Q, 100*(gG - G))")
                .replaceAll("(  gQ|cases): .*\n", "")
                .replace("gQ", "1");
        CalibrationResult found = calibrate(hidden, SAMPLED);
        assertThat(found.status()).isEqualTo(Status.VERIFIED);
        assertThat(found.design().get("gG")).isCloseTo(1.38, within(0.002));
    }

    @Test
    void aRuleMayHaveKinks() throws IOException {
        String combinations = "max(gG*(1 - a) + 0.7*gQ*a, 0.85*gG*(1 - a) + gQ*a)";
        assertFactors(calibrate(CODE.replace(RULE, combinations), FORM), 1.3719, 1.6358, 3e-4);
        // The target is out of reach, and the largest z lies at the end of the kink gG = gQ.
        String ridge = CODE.replace(RULE, "(gG + gQ)/2 - 2*abs(gG - gQ)")
                .replace("upper: 3}\ntarget", "upper: 1.6}\ntarget")
                .replaceAll("(?s)3.8.*", "7");
        assertFactors(calibrate(ridge, FORM), 1.6, 1.6, 1e-3);
    }

    @Test
    void aFactorAtItsBoundIsNamed() throws IOException {
        CalibrationResult found = calibrate(CODE.replace("1.0, upper: 3", "1, upper: 1.5"), FORM);
        assertFactors(found, 1.2806, 1.5, 3e-4);
        assertThat(found.warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).contains("gQ is at its upper bound"));
    }

    @Test
    void factorsThatTheCasesCannotTellApartAreNamed() throws IOException {
        String more = CODE.replace("design:", "design:\n  gM: {lower: 0.8, upper: 1.4}\n  idle: {lower: 0, upper: 1}")
                .replace(RULE, "gG*(1 - a) + gM*gQ*a");
        CalibrationResult found = calibrate(more, FORM);
        assertThat(found.design().get("gM") * found.design().get("gQ")).isCloseTo(1.5207, within(5e-4));
        assertThat(found.design()).containsEntry("idle", 0.5);
        assertThat(codes(found)).containsExactly("factor-without-effect", "factors-not-unique");
        assertThat(found.warnings().get(1).message()).contains("tell gM, gQ apart");
    }

    @Test
    void aBadCaseIsLeftOutAndMakesTheFactorsInconclusive() throws IOException {
        RunningProduct.Outcome outcome =
                command("calibrate", write(CODE.replace("cases: [", "cases: [{a: x}, ")), "--method", "form", "--json");
        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.err()).contains("in case 1, unknown name 'x'");
        JsonOutput json = JsonOutput.json(outcome.out());
        assertThat(json.at("status")).isEqualTo("inconclusive");
        assertThat(json.at("warnings", 0, "code")).isEqualTo("cases-left-out");
        assertThat(json.number("design", "gQ")).isCloseTo(1.5207, within(3e-4));
    }

    @Test
    void aFitThatCannotFinishIsInconclusive() throws IOException {
        CalibrationResult blocked = calibrate(CODE.replace(RULE, RULE + " + 0*sqrt(gQ - 1.7)"), FORM);
        assertThat(codes(blocked)).containsExactly("not-converged");
        CalibrationResult limited = calibrate(CODE, SAMPLED.withMaxCalls(600));
        assertThat(codes(limited)).contains("budget-exhausted");
        assertThat(limited.calls()).isLessThanOrEqualTo(600);
        assertThat(List.of(blocked, limited)).allMatch(found -> found.status() == Status.INCONCLUSIVE);
    }

    /** Each of two independent modes needs a beta of 3.2049 for the system's 3. */
    @Test
    void aSystemOrOneOfItsLimitStatesIsCalibratedWithoutCases() throws IOException {
        String system = """
                variables: {u: {distribution: normal, size: 2, mean: 0, std: 1}}
                limit_states: {first: "z - u[1]", second: "z - u[2]"}
                design: {z: {lower: 1, upper: 9}}
                system_target_beta: 3
                target_beta: {first: 2, second: 2.5}
                """;
        assertThat(calibrate(system, FORM).design().get("z")).isCloseTo(3.2049, within(1e-3));
        assertThat(JsonOutput.json(command("calibrate", write(system), "--only", "second", "--method", "form", "--json")
                                .out())
                        .number("design", "z"))
                .isCloseTo(2.5, within(1e-3));
        assertThatThrownBy(() -> calibrate(system.replace("system_target_beta: 3", ""), FORM))
                .hasMessageContaining("different targets");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            target_beta: 3.8     | name: none                                     | there is no target
            target_beta: 3.8     | 'target_beta: 3.8\\nconstraints: {c: gG < gQ}' | no constraints
            lower: 1.0, upper: 3 | values: [1.4, 1.5]                             | no integer or catalogue
            lower: 1.0           | lower: 1 + a                                   | the same in all cases
            lower: 1.0           | start: 5, lower: 1                             | must start from
            a: 0.3               | gQ: 2                                          | none may set it
            'weight: \\d'        | weight: 0                                      | the weight 0
            """)
    void whatCannotBeCalibratedIsRefused(String old, String replacement, String message) {
        assertThatThrownBy(() -> calibrate(CODE.replaceAll(old, replacement.replace("\\n", "\n")), FORM))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}

package io.betapoint.itests.programs;

import static io.betapoint.itests.support.RunningProduct.beta;
import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.pf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.itests.support.ScriptModel;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models that round. The margin is 1000 + R - S, or with the term in {@link #BENT} a parabola with the same vertex. */
class RoundingIT {
    /** In standard space, g / 50 = 3 - a + 0.1 b^2 with a along the design point and b across it. */
    private static final String BENT = " + 5 * (0.8 * ($1 - 400) / 30 + 0.6 * ($2 - 250) / 40) ^ 2";

    private ScriptModel solver;

    @BeforeEach
    void write(@TempDir Path folder) throws IOException {
        solver = ScriptModel.in(folder);
    }

    private ScriptModel printing(String format, String term) throws IOException {
        return solver.script(ScriptModel.MARGIN.replace("%.5E", format).replace("- $2", "- $2" + term));
    }

    @ParameterizedTest
    @CsvSource({
        "%.4E, 3e-3, 40",
        "%.5E, 1e-3, 25",
        "%.2f, 1e-3, 25",
        "%g, 1e-3, 25",
        "%.8E, 1e-5, 15",
        "%.17g, 1e-5, 15"
    })
    void theSearchIsAsPreciseAsTheDigits(String format, double within, long calls) throws IOException {
        Result result = printing(format, BENT).run("form");
        assertThat(beta(result)).isCloseTo(3, within(within));
        assertThat(result.warnings()).isEmpty();
        assertThat(result.calls()).isLessThanOrEqualTo(calls);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hlrf", "sqp", "gradient-iteration", "dominant-gradient", "relative-importance"})
    void everySolverCopes(String name) throws IOException {
        Result result = printing("%.5E", BENT).run(Analysis.of("form").withSolver(name));
        assertThat(beta(result)).isCloseTo(3, within(2e-3));
        assertThat(result.warnings()).isEmpty();
        assertThat(result.calls()).isLessThan(80);
    }

    /** Breitung's formula gives Phi(-3) / sqrt(1 + 3 * 0.2). */
    @Test
    void curvatureSurvivesSixDigits() throws IOException {
        Result result = printing("%.5E", BENT).run(Analysis.of("sorm").withOption("formula", "breitung"));
        assertThat(pf(result)).isCloseTo(1.349898e-3 / Math.sqrt(1.6), withinPercentage(1));
    }

    @Test
    void zerosThatPadSixDigitsDoNotPassForPrecision() throws IOException {
        Result result = solver.script(ScriptModel.MARGIN + " | awk '{printf \"margin = %.15e\\n\", $3}'")
                .run("sorm");
        assertThat(beta(result)).isCloseTo(3, within(3e-3));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void roundedInputsWidenTheStepToo() throws IOException {
        solver.write("in.template", "{{R:%8.1f}} {{S:%8.1f}}\n");
        Result result = printing("%.17g", BENT).run("form");
        assertThat(beta(result)).isCloseTo(3, within(3e-3));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void anInputThatIsWrittenTooCoarselyIsNamed() throws IOException {
        solver.write("in.template", "{{R:%.0e}} {{S}}\n");
        Result result = solver.run("form");
        assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(result.warnings())
                .anyMatch(warning -> warning.code().equals("gradient-lost")
                        && warning.message().contains("R is written"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"%.0E", "%.1E"})
    void aGradientLostInRoundingIsReported(String format) throws IOException {
        Result result = printing(format, "").run("form");
        assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(codes(result)).contains("gradient-lost").doesNotContain("no-failure-region");
    }

    @Test
    void aCoarseButUsableFigureIsFlagged() throws IOException {
        Result result = printing("%.3E", "")
                .problem("margin - threshold", "analysis: {precision: 1}")
                .run("form");
        assertThat(beta(result)).isCloseTo(3, within(0.03));
        assertThat(codes(result)).containsExactly("low-precision");
    }

    @ParameterizedTest
    @CsvSource({"precision, 1e-3", "step, 0.1"})
    void anyModelsNoiseCanBeStatedByHand(String setting, double value) {
        Problem noisy = RunningProduct.standard(2, "3 - 0.6*u1 - 0.8*u2 + 1e-3*sin(1e7*u1 + 3e7*u2 + 1)");
        Analysis analysis =
                Analysis.of("sorm").withBlackBox(true).with(setting, value).withOption("tolerance", 0.02);
        assertThat(beta(RunningProduct.run(noisy, analysis))).isCloseTo(3, within(setting.equals("step") ? 0.3 : 0.01));
    }

    /** Every margin from 1050 to 1150 is printed as the threshold, so that half the samples fail and not 16%. */
    @ParameterizedTest
    @CsvSource({"%.1E, true", "%.5E, false"})
    void samplingIsFlaggedWhereRoundingDecidesWhatFails(String format, boolean flagged) throws IOException {
        Result result = printing(format, "")
                .problem("margin - 1100", "")
                .run(Analysis.of("monte-carlo").withSamples(30));
        assertThat(codes(result).contains("low-precision")).isEqualTo(flagged);
    }
}

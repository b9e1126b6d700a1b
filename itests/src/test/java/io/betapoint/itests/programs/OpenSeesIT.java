package io.betapoint.itests.programs;

import static io.betapoint.itests.support.RunningProduct.command;
import static io.betapoint.itests.support.RunningProduct.pf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.itests.support.RequiredPrograms;
import io.betapoint.itests.support.RunningProduct;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example's shallow truss, solved by the real OpenSees. */
class OpenSeesIT {
    /** The figure that the example and the manual give. */
    private static final double PF = 1.136e-3;

    private static final double HALF_SPAN = 2000;

    @TempDir
    Path folder;

    /**
     * The load that holds the apex at the allowed sag, or at the sag where the bars yield if that is less. Up to there
     * the load rises with the sag, and after yield it falls.
     */
    private static double capacity(double fy, double modulus, double rise) {
        double length = Math.hypot(HALF_SPAN, rise);
        double shortened = Math.max(length * (1 - fy / modulus), Math.hypot(HALF_SPAN, rise - 36));
        double force = 1000 * modulus * (1 - shortened / length);
        return 2 * force * Math.sqrt(1 - Math.pow(HALF_SPAN / shortened, 2));
    }

    private static double lognormal(double mean, double cov, double u) {
        double variance = Math.log1p(cov * cov);
        return mean * Math.exp(u * Math.sqrt(variance) - variance / 2);
    }

    /** Integrates the load's Gumbel tail over the three other variables, by the trapezoidal rule. */
    @Test
    void theStatedProbabilityIsThatOfTheClosedForm() {
        double scale = 0.15 * 30_000 * Math.sqrt(6) / Math.PI;
        double mode = 30_000 - 0.5772156649015329 * scale;
        double step = 0.25;
        double sum = 0;
        for (double a = -7; a <= 7; a += step) {
            for (double b = -7; b <= 7; b += step) {
                for (double c = -7; c <= 7; c += step) {
                    double load = capacity(lognormal(355, 0.07, a), lognormal(210_000, 0.03, b), 200 + 8 * c);
                    sum -= Math.expm1(-Math.exp((mode - load) / scale)) * Math.exp(-(a * a + b * b + c * c) / 2);
                }
            }
        }
        assertThat(sum * Math.pow(step / Math.sqrt(2 * Math.PI), 3)).isCloseTo(PF, within(5e-7));
    }

    @Test
    void divergenceCountsAsFailure() {
        RequiredPrograms.require("OpenSees", "OpenSees");
        Result result = RunningProduct.run(
                RunningProduct.example("opensees/truss"),
                Analysis.of("auto").withJournal(folder.resolve("truss.journal")));
        assertThat(result.status()).isEqualTo(Status.VERIFIED);
        assertThat(pf(result)).isCloseTo(PF, withinPercentage(10));
        assertThat(result.notes()).anyMatch(note -> note.contains("matches fails_on"));
    }

    /** With bars of 400 square millimetres the truss bears about 23 kN, which is less than the median load. */
    @Test
    void theLogShowsADivergenceThatTheExitStatusHides() {
        RequiredPrograms.require("OpenSees", "OpenSees");
        RunningProduct.Outcome outcome = command(
                "run",
                RunningProduct.examplePath("opensees/truss"),
                "--method=form",
                "--define=area=400",
                "--on-error=stop",
                "--journal=" + folder.resolve("truss.journal"));
        assertThat(outcome.err())
                .contains("of stderr matches fails_on: 'OpenSees > analyze failed")
                .doesNotContain("ended with status");
        assertThat(outcome.exit()).isEqualTo(4);
    }
}

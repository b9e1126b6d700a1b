package io.betapoint.itests.programs;

import static io.betapoint.itests.support.RunningProduct.beta;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.Result;
import io.betapoint.itests.support.RequiredPrograms;
import io.betapoint.itests.support.RunningProduct;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The example's beam, solved by the real CalculiX. */
class CalculixIT {
    @TempDir
    Path folder;

    @BeforeAll
    static void installed() {
        RequiredPrograms.require("CalculiX", "ccx");
    }

    /**
     * ln of 4 P L^3 / (E b h^3) is normal. Shear, which CalculiX includes, adds about 0.05% and takes 0.003 from beta.
     */
    private static double closedForm() {
        double[][] factors = {{500, 0.15, 1}, {210_000, 0.05, -1}, {40, 0.02, -1}, {60, 0.02, -3}};
        double mean = Math.log(4 * Math.pow(2000, 3));
        double variance = 0;
        for (double[] factor : factors) {
            double own = Math.log1p(factor[1] * factor[1]);
            mean += factor[2] * (Math.log(factor[0]) - own / 2);
            variance += factor[2] * factor[2] * own;
        }
        return (Math.log(15) - mean) / Math.sqrt(variance);
    }

    @ParameterizedTest
    @ValueSource(strings = {"form", "sorm"})
    void agreesWithBeamTheory(String method) {
        Result result = RunningProduct.run(
                RunningProduct.example("calculix/beam"),
                Analysis.of(method).withJournal(folder.resolve("beam.journal")));
        assertThat(beta(result)).isCloseTo(closedForm(), within(0.005));
        assertThat(result.warnings()).isEmpty();
    }
}

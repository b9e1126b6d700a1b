package io.betapoint.itests.structures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The structural examples, against an independent finite-element computation. The calls are the papers'. */
class StructureExamplesIT {
    @ParameterizedTest
    @CsvSource({"ten-bar-truss, 1.364246", "dome, 2.526037", "frame-3, 3.579374", "frame-20, 3.397063"})
    void findsTheReferenceBetaWithAndWithoutAdjoints(String name, double beta) {
        Result exact = RunningProduct.run(RunningProduct.example(name), "form");
        Result byDifferences = RunningProduct.run(
                RunningProduct.example(name), Analysis.of("form").withBlackBox(true));
        assertThat(RunningProduct.beta(exact)).isCloseTo(beta, within(1e-5));
        assertThat(RunningProduct.beta(byDifferences)).isCloseTo(beta, within(1e-4));
        assertThat(exact.gradientCalls()).isPositive();
        assertThat(exact.calls()).isLessThan(byDifferences.calls());
    }

    @ParameterizedTest
    @CsvSource({"0.7, 5.767875e-3, 5.04519e-3, 4.9833e-3, 206", "0.5, 0.2978269, 0.2762257, 0.2758, 196"})
    void reproducesTheDome(String limit, double form, double sospa, double reduced, long calls, @TempDir Path folder)
            throws IOException {
        String text = Files.readString(RunningProduct.examplePath("dome")).replace("limit: 0.7", "limit: " + limit);
        Problem dome = RunningProduct.read(Files.writeString(folder.resolve("dome.yaml"), text));
        assertThat(RunningProduct.pf(RunningProduct.run(dome, "form"))).isCloseTo(form, withinPercentage(0.01));
        assertThat(RunningProduct.pf(RunningProduct.run(dome, "sospa"))).isCloseTo(sospa, withinPercentage(0.01));
        Result result = RunningProduct.run(dome, Analysis.of("dr-sospa").withBlackBox(true));
        assertThat(RunningProduct.pf(result)).isCloseTo(reduced, withinPercentage(0.1));
        assertThat(result.calls()).isLessThanOrEqualTo(calls);
        assertThat(result.reduction().orElseThrow().important())
                .containsExactly("E[1]", "E[2]", "E[3]", "E[4]", "F1", "F2", "F3", "F4", "F5");
    }

    @Test
    void samplesTheTrussAlikeOnAnyNumberOfThreads() {
        Analysis sampling = Analysis.of("monte-carlo").withSamples(100_000);
        double pf =
                RunningProduct.pf(RunningProduct.run(RunningProduct.example("ten-bar-truss"), sampling.withThreads(1)));
        // The range is four standard errors around the result of ten million samples.
        assertThat(pf).isCloseTo(0.1394026, within(4 * Math.sqrt(0.14 * 0.86 / 100_000)));
        assertThat(RunningProduct.pf(
                        RunningProduct.run(RunningProduct.example("ten-bar-truss"), sampling.withThreads(3))))
                .isEqualTo(pf);
    }
}

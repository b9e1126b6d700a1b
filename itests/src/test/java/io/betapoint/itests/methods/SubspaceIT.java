package io.betapoint.itests.methods;

import static io.betapoint.itests.support.RunningProduct.beta;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SubspaceIT {
    private static Problem.Builder normals(int size, double mean) {
        return Problem.builder().variable("x", "normal", Map.of("mean", mean, "std", 1, "size", size));
    }

    private static Analysis under(String method) {
        return Analysis.of(method).withReduction("subspace").withBlackBox(true);
    }

    /** The reference is a quadrature over x[1] - x[2]. */
    @Test
    void twoDirectionsInAHundredVariablesTakeAFewGradients() {
        Result result = run(
                normals(100, 0)
                        .limitState("4 + 1.25*(x[1] - x[2])^2 - sum(i=1..100, x[i])/10")
                        .build(),
                under("sospa"));
        assertThat(pf(result)).isCloseTo(6.62061e-6, withinPercentage(2));
        assertThat(result.calls()).isLessThan(500);
        assertThat(result.warnings()).isEmpty();
        assertThat(result.importance().get("x[50]")).isCloseTo(0.01, within(1e-4));
    }

    /** The resultant has Rice's distribution. */
    @Test
    void aSamplerFindsARingOfDesignPointsButIsNotVerified() {
        Problem rotor = normals(36, 100)
                .limitState("19 - hypot(0.8 + sum(i=1..36, x[i]*cos(2*pi*i/36)), sum(i=1..36, x[i]*sin(2*pi*i/36)))")
                .build();
        Result result = run(rotor, under("directional"));
        assertThat(pf(result)).isCloseTo(5.2312e-5, withinPercentage(10));
        assertThat(result.status()).isEqualTo(Status.APPROXIMATE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"form", "monte-carlo", "subset", "auto"})
    void sensitivitiesAreThoseOfTheWholeSpace(String method) {
        Result result = run(
                normals(25, 0).limitState("10 - sum(i=1..25, x[i])").build(),
                under(method).withSensitivities(true));
        assertThat(beta(result)).isCloseTo(2, within(0.05));
        assertThat(result.sensitivities().stream()
                        .filter(each -> each.parameter().equals("mean")))
                .hasSize(25)
                .allSatisfy(each -> assertThat(each.beta()).isCloseTo(-0.2, within(1e-3)));
    }

    /** The sum has a gamma distribution of shape 1,600, whose tail is a Poisson sum. */
    @Test
    void carriesTheSkewOfAHundredLoads() {
        Problem loads = Problem.builder()
                .variable("x", "gamma", Map.of("mean", 16, "std", 4, "size", 100))
                .limitState("1740 - sum(i=1..100, x[i])")
                .build();
        double logTerm = -1740;
        double tail = 0;
        for (int k = 1; k <= 1600; k++) {
            tail += Math.exp(logTerm);
            logTerm += Math.log(1740.0 / k);
        }
        assertThat(pf(run(loads, under("sospa")))).isCloseTo(tail, withinPercentage(10));
    }
}

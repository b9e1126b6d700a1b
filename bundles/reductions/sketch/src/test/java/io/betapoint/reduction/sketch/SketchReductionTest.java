package io.betapoint.reduction.sketch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.api.Analysis;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SketchReductionTest {
    private static final int DIMENSION = 1002;

    /** FORM by plain HL-RF steps. */
    private static Estimate form(LimitState g) {
        Linearization at = Linearization.of(g, g.start());
        for (int step = 0; step < 4; step++) {
            at = Linearization.of(g, Vectors.times(at.beta(), at.alpha()));
        }
        FailureProbability probability = FailureProbability.ofBeta(at.beta());
        return Estimate.builder(Status.APPROXIMATE)
                .probability(probability.pf(), probability.beta())
                .designPoints(List.of(at.tangent()))
                .build();
    }

    /** The weak variables have a mean of 1000 q and a variance of 0.1 + 2000 q^2. */
    private static double margin(double[] u, double q) {
        return 15
                - 3 * u[0]
                - 4 * u[1]
                - Arrays.stream(u, 2, DIMENSION).map(w -> 0.01 * w + q * w * w).sum();
    }

    private static Estimate sketch(LimitState g, long seed) {
        return new SketchReduction()
                .estimate(
                        g,
                        SketchReductionTest::form,
                        new DirectContext(Analysis.defaults().withSeed(seed)));
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "2, 0", "1, 0.002", "2, 0.002"})
    void findsPfInFarFewerCallsThanVariables(long seed, double q) {
        FunctionLimitState g = FunctionLimitState.of(DIMENSION, u -> margin(u, q));
        Estimate estimate = sketch(g, seed);
        double exact = StandardNormal.cdf(-(15 - 1000 * q) / Math.sqrt(25.1 + 2000 * q * q));
        // The tolerance is three times the default standard error of 2.5%.
        assertThat(estimate.pf()).isCloseTo(exact, withinPercentage(7.5));
        assertThat(estimate.kept().orElseThrow().variables()).containsExactly(0, 1);
        assertThat(estimate.warnings()).isEmpty();
        assertThat(g.calls()).isLessThan(DIMENSION / 4);
    }

    @Test
    void keepsAVariableThatActsOnlyInItsTail() {
        LimitState g = FunctionLimitState.of(DIMENSION, u -> margin(u, 0) - 40 * Math.max(0, u[500] - 2.8));
        Estimate estimate = sketch(g, 1);
        assertThat(estimate.kept().orElseThrow().variables()).contains(500);
        assertThat(estimate.warnings()).extracting(Warning::code).contains("several-design-points");
    }

    @Test
    void warnsOfAMirroredRegionOfFailure() {
        LimitState g = FunctionLimitState.of(
                DIMENSION,
                u -> 9 - u[0] * u[0] - 0.01 * Arrays.stream(u, 1, DIMENSION).sum());
        assertThat(sketch(g, 1).warnings()).extracting(Warning::code).contains("several-design-points");
    }

    @Test
    void leavesASmallProblemUnreduced() {
        Estimate estimate = sketch(FunctionLimitState.of(5, u -> 15 - 3 * u[0] - 4 * u[1]), 1);
        assertThat(estimate.kept().orElseThrow().variables()).hasSize(5);
        assertThat(estimate.beta()).isCloseTo(3, within(1e-6));
    }
}

package io.betapoint.algorithms.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Importance sampling of cheap functions, against closed forms. Each must be within four of its own covs. */
class AdaptiveImportanceSamplingTest {
    private static void assertFinds(double probability, int dimension, ToDoubleFunction<double[]> margin) {
        SampleMean scores = AdaptiveImportanceSampling.estimate(
                margin,
                AdaptiveImportanceSampling.initialDensity(dimension),
                new NormalStream(1),
                0.01,
                1_000_000,
                drawn -> {});
        assertThat(scores.cov()).isLessThanOrEqualTo(0.01);
        assertThat(scores.mean()).isCloseTo(probability, withinPercentage(400 * scores.cov()));
    }

    @Test
    void reachesARemoteHalfSpaceInTwentyVariables() {
        assertFinds(StandardNormal.cdf(-6), 20, u -> 6 - Arrays.stream(u).sum() / Math.sqrt(20));
    }

    @Test
    void countsRegionsOnOppositeSides() {
        assertFinds(2 * StandardNormal.cdf(-5), 6, u -> 5 - Math.abs(u[0]));
    }

    @Test
    void coversARegionWithNoCentre() {
        assertFinds(Math.exp(-12.5), 2, u -> 25 - Vectors.dot(u, u));
    }

    @Test
    void hasNoFiniteCovWhereNothingFails() {
        SampleMean scores = AdaptiveImportanceSampling.estimate(
                u -> 1, AdaptiveImportanceSampling.initialDensity(2), new NormalStream(1), 0.01, 5000, drawn -> {});
        assertThat(scores.count()).isEqualTo(5000);
        assertThat(scores.mean()).isZero();
        assertThat(scores.cov()).isInfinite();
    }
}

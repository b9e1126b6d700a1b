package io.betapoint.algorithms.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Importance sampling of cheap functions, against closed forms. Each must be within four of its own covs. */
class ImportanceSamplingEstimatorTest {
    private static void assertFinds(double probability, int dimension, ToDoubleFunction<double[]> margin) {
        ImportanceSamplingEstimator tally = ImportanceSamplingEstimator.sample(
                margin, new CandidateDensity(dimension), new NormalStream(1), 0.01, 1_000_000, drawn -> {});
        assertThat(tally.cov()).isLessThanOrEqualTo(0.01);
        assertThat(tally.probability()).isCloseTo(probability, withinPercentage(400 * tally.cov()));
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
        ImportanceSamplingEstimator tally = ImportanceSamplingEstimator.sample(
                u -> 1, new CandidateDensity(2), new NormalStream(1), 0.01, 5000, drawn -> {});
        assertThat(tally.samples()).isEqualTo(5000);
        assertThat(tally.probability()).isZero();
        assertThat(tally.cov()).isInfinite();
    }
}

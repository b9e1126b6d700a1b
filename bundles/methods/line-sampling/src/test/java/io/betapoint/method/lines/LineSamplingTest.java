package io.betapoint.method.lines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Status;
import io.betapoint.api.method.Estimate;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.solver.hlrf.ImprovedHlrf;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class LineSamplingTest {
    private static Estimate estimate(int dimension, ToDoubleFunction<double[]> g) {
        return new LineSampling()
                .estimate(FunctionLimitState.of(dimension, g), new DirectContext().withSolver(new ImprovedHlrf()));
    }

    @Test
    void isExactOnAPlaneInManyVariables() {
        assertThat(estimate(100, u -> 5 - Arrays.stream(u).sum() / 10).pf())
                .isCloseTo(StandardNormal.cdf(-5), withinPercentage(0.01));
    }

    /** The parabola's pf is by quadrature. */
    @Test
    void meetsItsTargetOnAParabola() {
        Estimate estimate = estimate(2, u -> 3 - u[1] + 0.1 * u[0] * u[0]);
        assertThat(estimate.cov()).isLessThanOrEqualTo(0.025);
        assertThat(estimate.pf()).isCloseTo(1.04360e-3, withinPercentage(400 * estimate.cov()));
    }

    @Test
    void subtractsWhatLiesBeyondASecondCrossing() {
        Estimate estimate = estimate(2, u -> Math.abs(u[0] - 2.5) - 0.5);
        assertThat(estimate.pf()).isCloseTo(StandardNormal.between(2, 3), withinPercentage(0.4));
    }

    @Test
    void isInconclusiveWithoutADirection() {
        assertThat(estimate(2, u -> 1).status()).isEqualTo(Status.INCONCLUSIVE);
    }
}

package io.betapoint.method.directional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.method.Estimate;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class DirectionalTest {
    private static Estimate estimate(int dimension, ToDoubleFunction<double[]> g) {
        return new Directional().estimate(FunctionLimitState.of(dimension, g), new DirectContext());
    }

    @Test
    void isExactOutsideACircleToTheToleranceOfItsRoots() {
        assertThat(estimate(2, u -> 20 - Vectors.dot(u, u)).pf()).isCloseTo(Math.exp(-10), withinPercentage(0.5));
    }

    @Test
    void countsRegionsOnOppositeSides() {
        Estimate estimate = estimate(3, u -> 3 - Math.abs(u[0]));
        assertThat(estimate.cov()).isLessThanOrEqualTo(0.025);
        assertThat(estimate.pf()).isCloseTo(2 * StandardNormal.cdf(-3), withinPercentage(400 * estimate.cov()));
    }

    @Test
    void keepsTheDigitsOfSafetyWhenTheMedianFails() {
        assertThat(1 - estimate(2, u -> Vectors.dot(u, u) - 20).pf()).isCloseTo(Math.exp(-10), withinPercentage(0.5));
    }
}

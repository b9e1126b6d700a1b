package io.betapoint.algorithms.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.Interval;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.StandardNormal;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class RayTest {
    private static double probability(DoubleUnaryOperator g) {
        Ray ray = new Ray(
                new double[1], new double[] {1}, Double.NEGATIVE_INFINITY, Side.FAILURE, RayDistribution.NORMAL);
        ray.scan(new Interval(-5, 6), 1);
        Ray.trace(
                List.of(ray),
                new BatchEvaluator(FunctionLimitState.of(1, u -> g.applyAsDouble(u[0])), new DirectContext()));
        return ray.probability();
    }

    @Test
    void addsTheTailsBeyondTwoCrossings() {
        assertThat(probability(t -> (2.5 - t) * (t + 3.2)))
                .isCloseTo(StandardNormal.cdf(-2.5) + StandardNormal.cdf(-3.2), withinPercentage(0.4));
    }

    @Test
    void findsARegionThinnerThanItsStep() {
        assertThat(probability(t -> Math.abs(t - 2.4) - 0.05))
                .isCloseTo(StandardNormal.between(2.35, 2.45), withinPercentage(0.4));
    }

    @Test
    void locatesAJump() {
        assertThat(probability(t -> t > 2.7 ? -1 : 1)).isCloseTo(StandardNormal.cdf(-2.7), withinPercentage(0.4));
    }

    @Test
    void hasRayleighsTailForTheRadiusInTwoVariables() {
        ChiDistribution radius = new ChiDistribution(2);
        assertThat(radius.probability(6, Double.POSITIVE_INFINITY)).isCloseTo(Math.exp(-18), withinPercentage(1e-8));
        assertThat(radius.position(0)).isCloseTo(Math.sqrt(2 * Math.log(2)), within(1e-12));
    }
}

package io.betapoint.algorithms.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.Analysis;
import io.betapoint.api.Interval;
import io.betapoint.api.method.LimitState;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.StandardNormal;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RayTest {
    private static double probability(DoubleUnaryOperator g) {
        Ray ray = new Ray(
                new double[1], new double[] {1}, Double.NEGATIVE_INFINITY, Side.FAILURE, RayDistribution.NORMAL);
        ray.scan(new Interval(-5, 6), 1);
        LimitState along = FunctionLimitState.of(1, u -> g.applyAsDouble(u[0]));
        DirectContext context = new DirectContext();
        new RayRecords(along, new BatchEvaluator(along, context), context).trace(List.of(ray), new SampleMean());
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

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.NEGATIVE_INFINITY})
    void weighsTheStretchInWhichCallsFail(double atFailedCall) {
        LimitState g = FunctionLimitState.of(1, u -> u[0] > 3.4 ? atFailedCall : 3 - u[0]);
        DirectContext context = new DirectContext(Analysis.defaults().withErrorsAsFailures(atFailedCall < 0));
        RayRecords records = new RayRecords(g, new BatchEvaluator(g, context), context);
        Ray ray = new Ray(
                new double[1], new double[] {1}, Double.NEGATIVE_INFINITY, Side.FAILURE, RayDistribution.NORMAL);
        ray.seekCrossing(4, 1, new Interval(-3, 7));

        records.trace(List.of(ray), new SampleMean());

        assertThat(ray.probability()).isCloseTo(StandardNormal.cdf(-3), withinPercentage(0.4));
        assertThat(records.failedCallProbability(ray)).isCloseTo(StandardNormal.cdf(-3.4), withinPercentage(2));
    }
}

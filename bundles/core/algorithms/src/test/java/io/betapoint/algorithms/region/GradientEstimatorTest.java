package io.betapoint.algorithms.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.method.LimitState;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.List;
import org.junit.jupiter.api.Test;

class GradientEstimatorTest {
    private static final int DIMENSION = 600;

    private final RandomStream random = new RandomStream(1);

    @Test
    void aSparseGradientCostsFarFewerCallsThanVariables() {
        FunctionLimitState g = FunctionLimitState.of(DIMENSION, u -> 3 - 2 * u[5] + 2 * u[6] + 0.01 * u[599]);
        double[] gradient = gradient(g, estimator(g), random.normal(DIMENSION));
        assertThat(gradient)
                .containsExactly(
                        Vectors.replace(new double[DIMENSION], new int[] {5, 6, 599}, new double[] {-2, 2, 0.01}),
                        within(1e-6));
        assertThat(g.calls()).isLessThan(DIMENSION / 8);
    }

    @Test
    void aGradientInTheSpanOfEarlierOnesCostsFarFewerCallsThanVariables() {
        double[] a = Vectors.unit(random.normal(DIMENSION));
        double[] b = Vectors.unit(random.normal(DIMENSION));
        FunctionLimitState g =
                FunctionLimitState.of(DIMENSION, u -> 3 - Vectors.dot(a, u) + 0.1 * Math.pow(Vectors.dot(b, u), 2));
        GradientEstimator estimator = estimator(g);
        gradient(g, estimator, a);
        gradient(g, estimator, Vectors.times(3, b));
        long before = g.calls();
        double[] u = Vectors.times(-4, b);
        double[] error = Vectors.plus(gradient(g, estimator, u), -1, Vectors.plus(Vectors.times(-1, a), -0.8, b));
        assertThat(Vectors.norm(error)).isLessThan(0.01);
        assertThat(g.calls() - before).isLessThan(DIMENSION / 20);
    }

    @Test
    void aGradientOutsideTheSpanIsTakenInFull() {
        double[] slopes = random.normal(DIMENSION);
        FunctionLimitState g = FunctionLimitState.of(DIMENSION, u -> Vectors.dot(slopes, u));
        GradientEstimator estimator = estimator(g);
        estimator.remember(Vectors.plus(slopes, 0.5, random.normal(DIMENSION)));
        assertThat(gradient(g, estimator, random.normal(DIMENSION))).containsExactly(slopes, within(1e-6));
        assertThat(g.calls()).isLessThan(DIMENSION * 3 / 2);
    }

    @Test
    void valuesRoundedToThreeDecimalsStillGiveTheGradient() {
        FunctionLimitState g = FunctionLimitState.of(2, u -> Math.rint(1000 * (3 - 0.6 * u[0] + 0.8 * u[1])) / 1000);
        assertThat(gradient(g, estimator(g), new double[] {1.1, -2.3}))
                .containsExactly(new double[] {-0.6, 0.8}, within(0.05));
    }

    @Test
    void aModeWhoseVariablesAreKnownCostsOneCallMoreThanThose() {
        FunctionLimitState g = twoModes();
        GradientEstimator estimator = estimator(g);
        gradientOfMode(g, estimator, 1, new double[DIMENSION]);
        long before = g.calls();
        double[] u = random.normal(DIMENSION);
        assertThat(gradientOfMode(g, estimator, 1, u))
                .containsExactly(
                        Vectors.replace(new double[DIMENSION], new int[] {5, 400}, new double[] {-2, 1}), within(1e-6));
        assertThat(g.calls() - before).isLessThanOrEqualTo(callsOfOnePoint(g) + 3);
    }

    @Test
    void aModeGainsTheVariablesThatHadNoSlopeAtTheOrigin() {
        FunctionLimitState g = twoModes();
        GradientEstimator estimator = estimator(g);
        gradientOfMode(g, estimator, 2, new double[DIMENSION]);
        double[] u = random.normal(DIMENSION);
        assertThat(gradientOfMode(g, estimator, 2, u))
                .containsExactly(
                        Vectors.replace(
                                new double[DIMENSION], new int[] {0, 17, 580}, new double[] {-1, u[580], u[17]}),
                        within(1e-6));
    }

    private static FunctionLimitState twoModes() {
        return FunctionLimitState.system(
                DIMENSION,
                List.of(u -> 3 - 2 * u[5] + u[400], u -> 4 - u[0] + u[17] * u[580]),
                List.of(List.of(0), List.of(1)));
    }

    private static long callsOfOnePoint(FunctionLimitState g) {
        long before = g.calls();
        CallArchive.cachedOutputs(g, Vectors.times(2, new RandomStream(2).normal(DIMENSION)));
        return g.calls() - before;
    }

    private static double[] gradientOfMode(LimitState g, GradientEstimator estimator, int output, double[] u) {
        return estimator.gradients(new Observation(u, CallArchive.cachedOutputs(g, u)), new int[] {output})[0];
    }

    private GradientEstimator estimator(LimitState g) {
        return new GradientEstimator(
                g,
                RareEvent.of(
                        g, Side.FAILURE, List.of(new Observation(new double[g.dimension()], new double[] {1, 1, 1}))),
                new CallArchive(g, new DirectContext()),
                1);
    }

    private static double[] gradient(LimitState g, GradientEstimator estimator, double[] u) {
        return estimator.gradients(new Observation(u, new double[] {g.value(u)}), new int[] {0})[0];
    }
}

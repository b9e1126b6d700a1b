package io.betapoint.algorithms.expansion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.algorithms.limitstate.FailedPoints;
import io.betapoint.api.Analysis;
import io.betapoint.api.method.LimitState;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class UnivariateSurrogateTest {
    @Test
    void reproducesASumOfQuarticsFromFourCallsAnAxis() {
        ToDoubleFunction<double[]> sum = u -> 3 + Math.pow(u[0], 4) - u[1] - Math.pow(u[1], 3);
        FunctionLimitState g = FunctionLimitState.of(2, sum);
        UnivariateSurrogate surrogate = atOrigin(g, 5);
        double[] u = {1.5, -3};
        assertThat(surrogate.value(u)).isCloseTo(sum.applyAsDouble(u), within(1e-10));
        assertThat(new BatchEvaluator(surrogate, new DirectContext()).values(1, k -> u)[0][0])
                .isCloseTo(sum.applyAsDouble(u), within(1e-10));
        assertThat(surrogate.gradient(u)).containsExactly(new double[] {13.5, -28}, within(1e-10));
        assertThat(g.calls()).isEqualTo(9);
    }

    @Test
    void staysLevelBeyondATurnThatItsPointsDoNotShow() {
        UnivariateSurrogate surrogate = atOrigin(FunctionLimitState.of(1, u -> 6 * u[0] - u[0] * u[0]), 3);
        assertThat(surrogate.value(new double[] {10})).isCloseTo(9, within(1e-10));
    }

    @Test
    void endsACutBeforeAPointWithoutAValue() {
        UnivariateSurrogate surrogate =
                atOrigin(FunctionLimitState.of(1, u -> u[0] > 0.5 ? Double.NaN : 9 - 6 * u[0] - u[0] * u[0]), 5);

        assertThat(surrogate.value(new double[] {1.5})).isCloseTo(-2.25, within(1e-12));
    }

    private static UnivariateSurrogate atOrigin(LimitState g, int points) {
        return UnivariateSurrogate.atOrigin(new FailedPoints(g, Analysis.defaults()), g.dimension(), points);
    }
}

package io.betapoint.algorithms.expansion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class UnivariateSurrogateTest {
    @Test
    void reproducesASumOfQuarticsFromFourCallsAnAxis() {
        ToDoubleFunction<double[]> sum = u -> 3 + Math.pow(u[0], 4) - u[1] - Math.pow(u[1], 3);
        FunctionLimitState g = FunctionLimitState.of(2, sum);
        UnivariateSurrogate surrogate = UnivariateSurrogate.atOrigin(g, 5);
        double[] u = {1.5, -3};
        assertThat(surrogate.value(u)).isCloseTo(sum.applyAsDouble(u), within(1e-10));
        assertThat(new BatchEvaluator(surrogate, new DirectContext()).values(1, k -> u)[0][0])
                .isCloseTo(sum.applyAsDouble(u), within(1e-10));
        assertThat(surrogate.gradient(u)).containsExactly(new double[] {13.5, -28}, within(1e-10));
        assertThat(g.calls()).isEqualTo(9);
    }

    @Test
    void staysLevelBeyondATurnThatItsPointsDoNotShow() {
        UnivariateSurrogate surrogate =
                UnivariateSurrogate.atOrigin(FunctionLimitState.of(1, u -> 6 * u[0] - u[0] * u[0]), 3);
        assertThat(surrogate.value(new double[] {10})).isCloseTo(9, within(1e-10));
    }
}

package io.betapoint.algorithms.limitstate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.method.LimitState;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import org.junit.jupiter.api.Test;

class RestrictedLimitStateTest {
    @Test
    void holdsTheOtherVariablesAtTheAnchor() {
        LimitState g = new RestrictedLimitState(
                FunctionLimitState.of(3, u -> u[0] + 10 * u[1] + 100 * u[2]),
                new int[] {2, 0},
                new double[] {1, 2, 3},
                1);
        double[] point = {4, 5};
        assertThat(g.start()).containsExactly(3, 1);
        assertThat(g.value(point)).isEqualTo(425);
        assertThat(g.gradient(point)).containsExactly(new double[] {100, 1}, within(1e-6));
        assertThat(new BatchEvaluator(g, new DirectContext()).values(1, k -> point)[0])
                .containsExactly(425);
    }
}

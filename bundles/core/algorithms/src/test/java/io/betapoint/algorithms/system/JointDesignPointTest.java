package io.betapoint.algorithms.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.method.Modes;
import io.betapoint.fixtures.FunctionLimitState;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class JointDesignPointTest {
    private static double[] find(ToDoubleFunction<double[]> first, ToDoubleFunction<double[]> second) {
        Modes modes = FunctionLimitState.system(2, List.of(first, second), List.of(List.of(0, 1)))
                .ability(Modes.class)
                .orElseThrow();
        return JointDesignPoint.find(modes, List.of(0, 1), new double[2])
                .orElseThrow()
                .point()
                .u();
    }

    @Test
    void liesWhereTwoActiveSurfacesMeet() {
        assertThat(find(u -> 2 - u[0], u -> Math.exp(0.3) - Math.exp(0.1 * u[1])))
                .containsExactly(new double[] {2, 3}, within(2e-3));
    }

    @Test
    void ignoresAModeThatHasFailedAlready() {
        assertThat(find(u -> 3 - u[0], u -> 1 - u[0] - u[1])).containsExactly(new double[] {3, 0}, within(2e-3));
    }
}

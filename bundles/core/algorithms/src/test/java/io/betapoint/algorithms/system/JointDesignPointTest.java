package io.betapoint.algorithms.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.method.Modes;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class JointDesignPointTest {
    private static double[] find(ToDoubleFunction<double[]> first, ToDoubleFunction<double[]> second) {
        Modes modes = FunctionLimitState.system(2, List.of(first, second), List.of(List.of(0, 1)))
                .ability(Modes.class)
                .orElseThrow();
        return JointDesignPoint.find(modes, List.of(0, 1), new double[2], new DirectContext(), code -> {})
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

    private static Optional<JointDesignPoint> search(
            ToDoubleFunction<double[]> first, ToDoubleFunction<double[]> second, List<String> failures) {
        Modes modes = FunctionLimitState.system(2, List.of(first, second), List.of(List.of(0, 1)))
                .ability(Modes.class)
                .orElseThrow();
        return JointDesignPoint.find(modes, List.of(0, 1), new double[2], new DirectContext(), failures::add);
    }

    @Test
    void reachesARareConditionOnAUniformVariable() {
        assertThat(find(u -> StandardNormal.cdf(u[0]) - StandardNormal.cdf(-6), u -> 1 - u[1]))
                .containsExactly(new double[] {-6, 1}, within(5e-3));
    }

    @Test
    void linearizesAConditionThatHoldsAtItsOwnSurface() {
        JointDesignPoint joint = search(
                        u -> StandardNormal.cdf(-2) - StandardNormal.cdf(u[0]), u -> 3 - u[1], new ArrayList<>())
                .orElseThrow();
        assertThat(joint.planes().get(0).beta).isCloseTo(-2, within(0.01));
    }

    @Test
    void saysWhenTheModesExcludeEachOther() {
        List<String> failures = new ArrayList<>();
        assertThat(search(u -> u[0] - 1, u -> 2 - u[0], failures)).isEmpty();
        assertThat(failures).containsExactly("no-failure-region");
    }
}

package io.betapoint.algorithms.designpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Warning;
import io.betapoint.api.method.Search;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class DesignPointIterationTest {
    private static Search search(ToDoubleFunction<double[]> g) {
        return DesignPointIteration.search(
                SearchFunction.of(FunctionLimitState.of(2, g)), new DirectContext(), () -> HlrfSteps::improvedHlrf);
    }

    @Test
    void reachesAPlaneInOneStep() {
        Search search = search(u -> u[0] - 2 * u[1] + 10);
        assertThat(search.designPoints().get(0).u()).containsExactly(new double[] {-2, 4}, within(1e-6));
        assertThat(search.history()).hasSize(2);
    }

    @Test
    void signsBetaWhenTheMedianFails() {
        assertThat(search(u -> u[0] - 2).designPoints().get(0).beta()).isCloseTo(-2, within(1e-6));
    }

    @Test
    void leavesAStartWithoutASlope() {
        Search search = search(u -> 3 - u[0] * u[1]);
        assertThat(search.designPoints().get(0).beta()).isCloseTo(Math.sqrt(6), within(2e-3));
        assertThat(search.warnings()).contains(StationaryStart.WARNING);
    }

    @Test
    void takesNoPointWhereTheFunctionOnlyTouchesZero() {
        assertThat(search(u -> (u[0] - 3) * (u[0] - 3)).converged()).isFalse();
    }

    @Test
    void saysWhenNothingFails() {
        assertThat(search(u -> 1 + Math.exp(u[0])).warnings())
                .extracting(Warning::code)
                .contains("no-failure-region");
    }
}

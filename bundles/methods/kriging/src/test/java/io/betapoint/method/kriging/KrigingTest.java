package io.betapoint.method.kriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.method.Estimate;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KrigingTest {
    /** The parabola's pf is 1.04360e-3 by quadrature. */
    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "matern"})
    void learnsAParabolaFromFewCalls(String kernel) {
        FunctionLimitState g = FunctionLimitState.of(2, u -> 3 - u[1] + 0.1 * u[0] * u[0]);
        Estimate estimate = new Kriging()
                .estimate(
                        g,
                        new DirectContext(
                                Analysis.defaults().withOption("kernel", kernel).withSamples(40_000)));
        assertThat(estimate.warnings()).isEmpty();
        assertThat(estimate.pf()).isCloseTo(1.04360e-3, withinPercentage(5));
        assertThat(g.calls()).isLessThan(80);
    }

    @Test
    void refusesMoreVariablesThanItCanLearn() {
        assertThatThrownBy(() -> new Kriging().estimate(FunctionLimitState.of(21, u -> 3 - u[0]), new DirectContext()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--reduce");
    }
}

package io.betapoint.method.sospa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.solver.hlrf.ImprovedHlrf;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SospaTest {
    private static Estimate estimate(LimitState g) {
        return new Sospa().estimate(g, new DirectContext().withSolver(new ImprovedHlrf()));
    }

    /** The example's 95 weak variables are linear, so one variable of the same variance replaces them. */
    @Test
    void givesYinAndDusFirstExample() {
        Estimate estimate = estimate(FunctionLimitState.of(
                6,
                u -> 20 - 3 * Arrays.stream(u, 0, 5).map(x -> x * (1 + 0.1 * x)).sum() - 0.08 * Math.sqrt(95) * u[5]));
        assertThat(estimate.pf()).isCloseTo(6.3515e-3, withinPercentage(0.1));
        assertThat(estimate.alternatives().get("form")).isCloseTo(3.9966e-3, withinPercentage(0.1));
    }

    @Test
    void dropsTheFalseRegionOfAQuadraticThatBendsAlongItsGradient() {
        Estimate estimate = estimate(FunctionLimitState.of(1, u -> Math.exp(3) - Math.exp(u[0])));
        assertThat(estimate.pf()).isCloseTo(StandardNormal.cdf(-3), withinPercentage(0.4));
        assertThat(estimate.notes()).anyMatch(note -> note.contains("far from quadratic"));
    }
}

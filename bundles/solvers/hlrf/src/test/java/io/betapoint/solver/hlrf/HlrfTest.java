package io.betapoint.solver.hlrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Tangent;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import org.junit.jupiter.api.Test;

class HlrfTest {
    /** Example 1 of Adhikari (2010). */
    @Test
    void findsTheDesignPointOfAPlane() {
        Tangent point = new Hlrf()
                .search(FunctionLimitState.of(2, u -> u[0] - 2 * u[1] + 10), new DirectContext())
                .designPoints()
                .get(0);
        assertThat(point.u()).containsExactly(new double[] {-2, 4}, within(1e-6));
        assertThat(point.beta()).isCloseTo(Math.sqrt(20), within(1e-6));
    }

    /** The parabola's vertex is at a distance of 3. Full steps diverge from it, since beta kappa is above 1. */
    @Test
    void needsTheLineSearchOnAStronglyCurvedSurface() {
        LimitState g = FunctionLimitState.of(
                2, u -> 3 - (0.6 * u[0] + 0.8 * u[1]) + 0.5 * Math.pow(0.8 * u[0] - 0.6 * u[1], 2));
        LimitState skewed = FunctionLimitState.of(2, u -> g.value(u) * Math.exp(0.1 * u[0]));
        assertThat(new Hlrf().search(skewed, new DirectContext()).converged()).isFalse();
        assertThat(new ImprovedHlrf()
                        .search(skewed, new DirectContext())
                        .designPoints()
                        .get(0)
                        .u())
                .containsExactly(new double[] {1.8, 2.4}, within(0.01));
    }
}

package io.betapoint.solver.hlrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Tangent;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    /** Each surface is a convex paraboloid with its vertex at a distance of 4. The factor turns the gradients away. */
    @ParameterizedTest
    @ValueSource(doubles = {0.2, 1, 5, 10})
    void convergesWhereTheCurvaturesDifferWidely(double largestCurvature) {
        for (int seed = 0; seed < 20; seed++) {
            double[] tilt = Vectors.times(0.04, new RandomStream(seed).normal(6));
            LimitState g = FunctionLimitState.of(
                    6,
                    u -> Math.exp(Vectors.dot(tilt, u))
                            * (4
                                    - u[0]
                                    + IntStream.range(1, 6)
                                            .mapToDouble(i -> largestCurvature * Math.pow(3, 1 - i) * u[i] * u[i] / 2)
                                            .sum()));
            Search search = new ImprovedHlrf().search(g, new DirectContext());
            assertThat(search.converged()).as("seed %d", seed).isTrue();
            assertThat(search.designPoints().get(0).beta()).isCloseTo(4, within(1e-3));
            assertThat(search.history()).hasSizeLessThan(60);
        }
    }
}

package io.betapoint.solver.sqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.algorithms.designpoint.DesignPointIteration;
import io.betapoint.algorithms.designpoint.HlrfSteps;
import io.betapoint.algorithms.designpoint.SearchFunction;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Search;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import org.junit.jupiter.api.Test;

class SqpTest {
    /** The surface is a parabola with its vertex at (0, 3). The factor turns the first gradient away from it. */
    @Test
    void takesFewerGradientsThanImprovedHlrfOnACurvedSurface() {
        LimitState g = FunctionLimitState.of(2, u -> (3 - u[1] + 0.5 * u[0] * u[0]) * Math.exp(0.1 * u[0]));
        Search search = new Sqp().search(g, new DirectContext());
        Search plain =
                DesignPointIteration.search(SearchFunction.of(g), new DirectContext(), () -> HlrfSteps::improvedHlrf);
        assertThat(search.designPoints().get(0).u()).containsExactly(new double[] {0, 3}, within(0.01));
        assertThat(search.history()).hasSizeLessThan(plain.history().size());
    }

    /** Example 2 of Adhikari (2010). */
    @Test
    void findsTheDesignPointOfAParabola() {
        Search search = new Sqp()
                .search(FunctionLimitState.of(2, u -> 4 - 0.16 * Math.pow(u[0] - 1, 2) - u[1]), new DirectContext());
        assertThat(search.designPoints().get(0).beta()).isCloseTo(3.2222, within(1e-3));
    }
}

package io.betapoint.solver.multistart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.algorithms.region.RegionSearch;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Tangent;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class MultistartTest {
    @Test
    void aPlaneHasOneDesignPoint() {
        Search search = search(2, u -> 3 - 0.6 * u[0] - 0.8 * u[1]);
        assertThat(search.designPoints()).hasSize(1);
        assertThat(search.designPoints().get(0).u()).containsExactly(new double[] {1.8, 2.4}, within(1e-3));
        assertThat(search.warnings()).isEmpty();
    }

    @Test
    void aModeThatOtherUnitsHideComesFirstIfItIsNearer() {
        Search search = search(10, u -> Math.min(3.5 - u[0], 1e4 * (3 + u[6])));
        assertThat(betas(search)).containsExactly(new double[] {3, 3.5}, within(0.01));
        assertThat(search.designPoints().get(0).u()[6]).isCloseTo(-3, within(0.01));
    }

    @Test
    void theSaddleOfAParabolaGivesWayToItsTwoDesignPoints() {
        // On u0 = 5 - u1^2 / 2 the distance is least at u0 = 1, where it is 3.
        Search search = search(2, u -> 5 - u[0] - u[1] * u[1] / 2);
        assertThat(betas(search)).containsExactly(new double[] {3, 3}, within(0.01));
        assertThat(search.designPoints().get(0).u()[1]
                        * search.designPoints().get(1).u()[1])
                .isCloseTo(-8, within(0.2));
    }

    @Test
    void aFailingMedianGivesNegativeBetas() {
        assertThat(betas(search(1, u -> Math.max(u[0] - 3, -3.4 - u[0]))))
                .containsExactly(new double[] {-3, -3.4}, within(0.01));
    }

    @Test
    void aJumpWithoutADesignPointIsWarnedOf() {
        assertThat(search(2, u -> u[1] > 3 ? -1 : 3.5 - u[0]).warnings())
                .extracting(Warning::code)
                .contains(RegionSearch.UNRESOLVED);
    }

    @Test
    void aConstantHasNoDesignPoint() {
        Search search = search(2, u -> 1);
        assertThat(search.converged()).isFalse();
        assertThat(search.warnings()).extracting(Warning::code).contains("no-failure-region");
    }

    private static Search search(int dimension, ToDoubleFunction<double[]> g) {
        return new Multistart().search(FunctionLimitState.of(dimension, g).withMaxCalls(100_000), new DirectContext());
    }

    private static double[] betas(Search search) {
        return search.designPoints().stream().mapToDouble(Tangent::beta).toArray();
    }
}

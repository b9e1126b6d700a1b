package io.betapoint.method.udr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.solver.hlrf.ImprovedHlrf;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class UdrTest {
    /** Example 1 of Wei and Rahman, in standard space. Its pf is 2.86128e-3 by quadrature. */
    private static double quartic(double[] u) {
        return 2.5 + Math.pow(3 * (u[0] + u[1]), 4) / 216 - 33.0 / 140 * 3 * (u[0] - u[1]);
    }

    private static Estimate estimate(ToDoubleFunction<double[]> g, String point) {
        return new Udr()
                .estimate(
                        FunctionLimitState.of(2, g),
                        new DirectContext(Analysis.defaults().withOption("point", point))
                                .withSolver(new ImprovedHlrf()));
    }

    @Test
    void isExactOnTheQuarticToFourCovsOfItsSampling() {
        Estimate estimate = estimate(UdrTest::quartic, "mpp");
        assertThat(estimate.pf()).isCloseTo(2.86128e-3, withinPercentage(0.8));
        assertThat(estimate.warnings()).isEmpty();
    }

    @Test
    void findsNoFailureOfTheQuarticFromTheMeanAsInThePaper() {
        assertThat(estimate(UdrTest::quartic, "mean").warnings())
                .extracting(Warning::code)
                .containsExactly("no-failure-region");
    }

    @Test
    void doubtsASurrogateThatMissesAnInteraction() {
        assertThat(estimate(u -> 3 - u[0] + 0.3 * u[0] * u[1], "mean").warnings())
                .extracting(Warning::code)
                .containsExactly("surrogate-doubtful");
    }
}

package io.betapoint.method.importance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Status;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.solver.hlrf.ImprovedHlrf;
import java.util.List;
import org.junit.jupiter.api.Test;

class ImportanceSamplingTest {
    private static Estimate estimate(LimitState g) {
        return new ImportanceSampling().estimate(g, new DirectContext().withSolver(new ImprovedHlrf()));
    }

    /** The pf of Wei and Rahman's example 1 is by quadrature, and is half of FORM's. */
    @Test
    void correctsFormOnTheQuartic() {
        Estimate estimate = estimate(FunctionLimitState.of(
                2, u -> 2.5 + Math.pow(3 * (u[0] + u[1]), 4) / 216 - 33.0 / 140 * 3 * (u[0] - u[1])));
        assertThat(estimate.status()).isEqualTo(Status.VERIFIED);
        assertThat(estimate.cov()).isLessThanOrEqualTo(0.025);
        assertThat(estimate.pf()).isCloseTo(2.86128e-3, withinPercentage(400 * estimate.cov()));
        assertThat(estimate.designPoints()).hasSize(1);
    }

    @Test
    void sharesPfAmongTheModesOfASystem() {
        Estimate estimate = estimate(
                FunctionLimitState.system(1, List.of(u -> 4 - u[0], u -> 4.2 + u[0]), List.of(List.of(0), List.of(1))));
        double pf = StandardNormal.cdf(-4) + StandardNormal.cdf(-4.2);
        assertThat(estimate.pf()).isCloseTo(pf, withinPercentage(10));
        assertThat(estimate.modes().get(0).share()).isCloseTo(StandardNormal.cdf(-4) / pf, within(0.05));
    }

    @Test
    void samplesAboutAJump() {
        Estimate estimate = new ImportanceSampling()
                .estimate(
                        FunctionLimitState.of(1, u -> u[0] > 1 ? -1 : 1),
                        new DirectContext().withSolver(new ImprovedHlrf()));
        assertThat(estimate.designPoints().get(0).beta()).isCloseTo(1, within(0.01));
        assertThat(estimate.pf()).isCloseTo(StandardNormal.cdf(-1), withinPercentage(10));
    }
}

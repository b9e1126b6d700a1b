package io.betapoint.method.hdmr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.method.Estimate;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.solver.hlrf.ImprovedHlrf;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class HdmrTest {
    /** Yin and Du's example 1, with its weak variables as one. It is additive, so pf is the paper's for SOSPA. */
    @Test
    void isExactOnAnAdditiveQuadraticForFourCallsAVariable() {
        FunctionLimitState g = FunctionLimitState.of(
                6,
                u -> 20 - 3 * Arrays.stream(u, 0, 5).map(x -> x * (1 + 0.1 * x)).sum() - 0.08 * Math.sqrt(95) * u[5]);
        Estimate estimate = new Hdmr().estimate(g, new DirectContext().withSolver(new ImprovedHlrf()));
        assertThat(estimate.pf()).isCloseTo(6.3515e-3, withinPercentage(0.1));
        assertThat(g.calls()).isEqualTo(4 * 6 + 1);
    }
}

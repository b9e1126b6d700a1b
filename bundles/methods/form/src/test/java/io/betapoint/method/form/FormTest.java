package io.betapoint.method.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Status;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.solver.hlrf.ImprovedHlrf;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class FormTest {
    private static Estimate estimate(LimitState g) {
        return new Form().estimate(g, new DirectContext().withSolver(new ImprovedHlrf()));
    }

    @Test
    void isExactOnAFlatSurfaceOfANonlinearFunction() {
        Estimate estimate =
                estimate(FunctionLimitState.of(2, u -> Math.exp(0.9) - Math.exp(0.18 * u[0] + 0.24 * u[1])));
        assertThat(estimate.status()).isEqualTo(Status.APPROXIMATE);
        assertThat(estimate.pf()).isCloseTo(StandardNormal.cdf(-3), withinPercentage(0.4));
    }

    @Test
    void combinesIndependentModesInSeriesAndInParallel() {
        List<ToDoubleFunction<double[]>> modes = List.of(u -> 1 - u[0], u -> 2 - u[1]);
        double first = StandardNormal.cdf(-1);
        double second = StandardNormal.cdf(-2);
        assertThat(estimate(FunctionLimitState.system(2, modes, List.of(List.of(0), List.of(1))))
                        .pf())
                .isCloseTo(first + second - first * second, withinPercentage(0.05));
        assertThat(estimate(FunctionLimitState.system(2, modes, List.of(List.of(0, 1))))
                        .pf())
                .isCloseTo(first * second, withinPercentage(0.05));
    }

    @Test
    void isInconclusiveWithoutADesignPoint() {
        assertThat(estimate(FunctionLimitState.of(1, u -> 1)).status()).isEqualTo(Status.INCONCLUSIVE);
    }
}

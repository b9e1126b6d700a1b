package io.betapoint.method.crossentropy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.StandardNormal;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class CrossEntropyTest {
    private static Estimate estimate(int dimension, ToDoubleFunction<double[]> g) {
        return new CrossEntropy().estimate(FunctionLimitState.of(dimension, g), new DirectContext());
    }

    /** The pf of the four-branch series system is by quadrature. */
    @Test
    void findsFourBranches() {
        Estimate estimate = estimate(
                2,
                u -> Math.min(
                        3 + 0.1 * Math.pow(u[0] - u[1], 2) - Math.abs(u[0] + u[1]) / Math.sqrt(2),
                        7 / Math.sqrt(2) - Math.abs(u[0] - u[1])));
        assertThat(estimate.cov()).isLessThanOrEqualTo(0.025);
        assertThat(estimate.pf()).isCloseTo(2.2228e-3, withinPercentage(400 * estimate.cov()));
    }

    @Test
    void reachesARemotePlaneInMoreVariablesThanACovarianceAllows() {
        Estimate estimate = estimate(25, u -> 5 - Arrays.stream(u).sum() / 5);
        assertThat(estimate.cov()).isLessThanOrEqualTo(0.025);
        assertThat(estimate.pf()).isCloseTo(StandardNormal.cdf(-5), withinPercentage(400 * estimate.cov()));
    }

    @Test
    void saysWhenNothingFails() {
        assertThat(estimate(2, u -> 1).warnings()).extracting(Warning::code).containsExactly("no-failure-seen");
    }
}

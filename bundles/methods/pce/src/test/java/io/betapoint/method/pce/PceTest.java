package io.betapoint.method.pce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.method.Estimate;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.Vectors;
import org.junit.jupiter.api.Test;

class PceTest {
    @Test
    void findsTheChiSquareTailOutsideACircle() {
        FunctionLimitState g = FunctionLimitState.of(2, u -> 16 - Vectors.dot(u, u));
        Estimate estimate = new Pce().estimate(g, new DirectContext());
        assertThat(estimate.warnings()).isEmpty();
        assertThat(estimate.pf()).isCloseTo(Math.exp(-8), withinPercentage(2));
        assertThat(g.calls()).isLessThan(60);
    }
}

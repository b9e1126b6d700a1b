package io.betapoint.method.subset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.StandardNormal;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SubsetTest {
    @Test
    void meetsItsTargetOnAPlaneInManyVariables() {
        Estimate estimate = new Subset()
                .estimate(
                        FunctionLimitState.of(25, u -> 4 - Arrays.stream(u).sum() / 5),
                        new DirectContext(Analysis.defaults().withCov(0.08)));
        assertThat(estimate.status()).isEqualTo(Status.VERIFIED);
        assertThat(estimate.cov()).isLessThanOrEqualTo(0.08);
        assertThat(estimate.pf()).isCloseTo(StandardNormal.cdf(-4), withinPercentage(300 * estimate.cov()));
    }

    @Test
    void takesExactlyTheSamplesAskedForAcrossTies() {
        FunctionLimitState g = FunctionLimitState.of(1, u -> Math.ceil(2 * (3 - u[0])));
        SubsetSampler sampler = new SubsetSampler(g, 1000, new DirectContext());
        assertThat(sampler.pilot(0.1, 50_000)).isTrue();
        sampler.sampleExactly(50_000);
        assertThat(g.calls()).isEqualTo(50_000);
        assertThat(sampler.scores().mean()).isCloseTo(StandardNormal.cdf(-3), withinPercentage(25));
    }

    @Test
    void chainsThatAreLedAwayFromARegionAreNotVerified() {
        LimitState g = FunctionLimitState.of(2, u -> u[0] > 5.2 ? -1 : 6.5 - u[1]);
        Estimate estimate =
                new Subset().estimate(g, new DirectContext(Analysis.defaults().withCov(0.15)));
        assertThat(estimate.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(estimate.warnings()).extracting(Warning::code).contains("missed-region");
    }
}

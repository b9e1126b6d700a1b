package io.betapoint.method.montecarlo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.StandardNormal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MonteCarloTest {
    private static Estimate estimate(double beta, Analysis analysis) {
        return new MonteCarlo()
                .estimate(FunctionLimitState.of(2, u -> beta - 0.6 * u[0] - 0.8 * u[1]), new DirectContext(analysis));
    }

    @ParameterizedTest
    @ValueSource(strings = {"random", "latin", "sobol"})
    void meetsItsTargetOnAPlane(String design) {
        Estimate estimate = estimate(1.5, Analysis.defaults().withOption("design", design));
        assertThat(estimate.status()).isEqualTo(Status.VERIFIED);
        assertThat(estimate.cov()).isLessThanOrEqualTo(0.025);
        assertThat(estimate.pf()).isCloseTo(StandardNormal.cdf(-1.5), withinPercentage(400 * estimate.cov()));
    }

    @Test
    void boundsPfWhenNoSampleFails() {
        Estimate estimate = estimate(9, Analysis.defaults().withSamples(1000));
        assertThat(estimate.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(estimate.interval().orElseThrow().upper()).isCloseTo(1 - Math.pow(0.025, 1e-3), within(1e-12));
    }

    @Test
    void givesUpAtItsLimit() {
        assertThat(estimate(1.5, Analysis.defaults().withOption("limit", 500)).warnings())
                .extracting(Warning::code)
                .containsExactly("cov-not-met");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void putsOnePointInEachStratumOfEachVariable(boolean sobol) {
        SpaceFillingDesign design = new SpaceFillingDesign(3, 64, sobol ? SpaceFillingDesign.sobol(3) : null, 1);
        List<double[]> points = Stream.generate(design::next).limit(64).toList();
        IntStream.range(0, 3)
                .forEach(i -> assertThat(points.stream().map(u -> (int) (64 * StandardNormal.cdf(u[i]))))
                        .doesNotHaveDuplicates());
    }
}

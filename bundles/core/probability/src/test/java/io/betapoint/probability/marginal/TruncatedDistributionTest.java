package io.betapoint.probability.marginal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Interval;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.probability.ClosedForms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TruncatedDistributionTest {
    private static final Distribution STANDARD = ClosedForms.of("normal", 0, 1);

    private static Distribution cut(double lower, double upper) {
        return TruncatedDistribution.of(STANDARD, new Interval(lower, upper)).orElseThrow();
    }

    @Test
    void theHalfNormalHasItsClosedForms() {
        Distribution half = cut(0, Double.POSITIVE_INFINITY);
        assertThat(half.mean()).isCloseTo(Math.sqrt(2 / Math.PI), within(1e-10));
        assertThat(half.std()).isCloseTo(Math.sqrt(1 - 2 / Math.PI), within(1e-10));
        assertThat(half.fromStandard(0)).isCloseTo(0.6744897501960817, within(1e-12));
        // Next to the bound the density is 2 phi(0).
        assertThat(half.fromStandard(-10))
                .isCloseTo(StandardNormal.cdf(-10) * Math.sqrt(Math.PI / 2), withinPercentage(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"-1, 2", "20, 21", "-30, -29.5"})
    void theMapItsInverseAndItsDerivativeAgreeEvenFarInATail(double lower, double upper) {
        Distribution truncated = cut(lower, upper);
        for (double u = -3; u <= 3; u += 0.5) {
            assertThat(truncated.toStandard(truncated.fromStandard(u))).isCloseTo(u, within(1e-8));
            double slope = (truncated.fromStandard(u + 1e-3) - truncated.fromStandard(u - 1e-3)) / 2e-3;
            assertThat(truncated.derivative(u)).isCloseTo(slope, withinPercentage(1e-3));
        }
        assertThat(truncated.fromStandard(-40)).isBetween(lower, upper);
        assertThat(truncated.fromStandard(40)).isBetween(lower, upper);
    }

    @Test
    void anIntervalWithoutProbabilityIsRefused() {
        assertThat(TruncatedDistribution.of(STANDARD, new Interval(36, 37))).isEmpty();
    }
}

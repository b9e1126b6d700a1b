package io.betapoint.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class StandardNormalTest {
    /** The values are those of erfc in Python's math module. */
    @Test
    void keepsItsDigitsInTheLowerTail() {
        assertThat(StandardNormal.cdf(-3)).isCloseTo(1.3498980316301e-3, withinPercentage(1e-10));
        assertThat(StandardNormal.cdf(-10)).isCloseTo(7.6198530241605e-24, withinPercentage(1e-10));
        assertThat(StandardNormal.quantile(7.6198530241605e-24)).isCloseTo(-10, within(1e-12));
        assertThat(StandardNormal.between(10, 50)).isCloseTo(7.6198530241605e-24, withinPercentage(1e-10));
    }

    @Test
    void followsTheAsymptoticSeriesWhereTheTailUnderflows() {
        double mills = 1e-2 - 1e-6 + 3e-10 - 15e-14;
        assertThat(StandardNormal.mills(100)).isCloseTo(mills, withinPercentage(1e-10));
        assertThat(StandardNormal.logCdf(-100))
                .isCloseTo(-5000 + Math.log(mills / Math.sqrt(2 * Math.PI)), within(1e-9));
    }

    @Test
    void halvesTheProbabilityOfARemoteInterval() {
        double median = StandardNormal.within(10, Double.POSITIVE_INFINITY, 0.5);
        assertThat(StandardNormal.cdf(-median)).isCloseTo(StandardNormal.cdf(-10) / 2, withinPercentage(1e-9));
    }
}

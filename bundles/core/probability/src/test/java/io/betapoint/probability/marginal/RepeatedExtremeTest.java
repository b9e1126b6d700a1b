package io.betapoint.probability.marginal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.distribution.Distribution;
import io.betapoint.probability.ClosedForms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepeatedExtremeTest {
    private static final Distribution NORMAL = ClosedForms.of("normal", 0, 1);

    /** The values are mpmath's roots of n ln Phi(x) = ln Phi(u), at 80 digits. */
    @ParameterizedTest
    @CsvSource({
        "0.02, -12, -86.7773153946165",
        "0.02, 0, -7.956038125481531",
        "0.02, 12, 11.671788751325594",
        "2.5, -12, -7.3795701429702602",
        "2.5, 0, 0.69942985825955101",
        "2.5, 12, 12.075603014351239",
        "1e6, -12, 3.7897225192429058",
        "1e6, 0, 4.8269651225437873",
        "1e6, 12, 13.094221958175815"
    })
    void isExactInBothTails(double count, double u, double x) {
        for (int side : new int[] {1, -1}) {
            Distribution extreme = new RepeatedExtreme(NORMAL, count, side);
            assertThat(extreme.fromStandard(side * u)).isCloseTo(side * x, withinPercentage(1e-11));
            assertThat(extreme.toStandard(side * x)).isCloseTo(side * u, within(1e-11));
            double slope = (extreme.fromStandard(side * u + 1e-5) - extreme.fromStandard(side * u - 1e-5)) / 2e-5;
            assertThat(extreme.derivative(side * u)).isCloseTo(slope, withinPercentage(1e-5));
        }
    }

    @Test
    void theLargerOfTwoNormalValuesHasItsKnownMoments() {
        Distribution larger = new RepeatedExtreme(NORMAL, 2, 1);
        assertThat(larger.mean()).isCloseTo(1 / Math.sqrt(Math.PI), within(1e-12));
        assertThat(larger.std()).isCloseTo(Math.sqrt(1 - 1 / Math.PI), within(1e-12));
    }
}

package io.betapoint.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BivariateNormalTest {
    /** The values are SciPy's adaptive quadrature of the conditional tail over the first variable. */
    @ParameterizedTest
    @CsvSource({
        "3, 3, 0.5, 8.18896618e-05",
        "3, 3.1, 0.999, 9.66853448e-04",
        "8, 7, 0.9, 4.69142865e-16",
        "2, 1, -0.7, 3.58260906e-06",
        "-1, -2, -0.5, 8.18741474e-01",
        "3, -4, -0.95, 1.31827861e-03",
        "0, 0, 0.3, 2.98493342e-01",
        "6, 2, 0, 2.24449991e-11",
    })
    void theOrthantIsAccurateInTheTail(double a, double b, double rho, double expected) {
        assertThat(BivariateNormal.above(a, b, rho)).isCloseTo(expected, withinPercentage(0.01));
        assertThat(BivariateNormal.above(b, a, rho)).isCloseTo(expected, withinPercentage(0.01));
    }
}

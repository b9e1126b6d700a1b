package io.betapoint.probability.nataf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.distribution.Distribution;
import io.betapoint.probability.ClosedForms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values are the closed forms for each pair of families under a Gaussian copula. */
class PearsonCorrelationTest {
    private static double pearson(Distribution first, Distribution second, double copula) {
        return new PearsonCorrelation().pearson(first, second).orElseThrow().applyAsDouble(copula);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.9, -0.3, 0.5, 0.9})
    void matchesTheClosedForms(double r) {
        Distribution normal = ClosedForms.of("normal", 3, 2);
        Distribution uniform = ClosedForms.of("uniform", 3, 2);
        Distribution narrow = ClosedForms.of("lognormal", 10, 2);
        Distribution wide = ClosedForms.of("lognormal", 1, 1.5);
        double narrowZeta = Math.sqrt(Math.log(1 + 0.2 * 0.2));
        double wideZeta = Math.sqrt(Math.log(1 + 1.5 * 1.5));
        assertThat(pearson(normal, normal, r)).isEqualTo(r);
        assertThat(pearson(normal, wide, r)).isCloseTo(r * wideZeta / 1.5, within(1e-10));
        assertThat(pearson(narrow, wide, r))
                .isCloseTo(Math.expm1(r * narrowZeta * wideZeta) / (0.2 * 1.5), within(1e-10));
        assertThat(pearson(uniform, uniform, r)).isCloseTo(6 / Math.PI * Math.asin(r / 2), within(1e-10));
    }

    @Test
    void doesNotExistWithoutAFiniteVariance() {
        assertThat(new PearsonCorrelation()
                        .pearson(ClosedForms.of("normal", 0, 1), ClosedForms.of("normal", 0, Double.POSITIVE_INFINITY)))
                .isEmpty();
    }
}

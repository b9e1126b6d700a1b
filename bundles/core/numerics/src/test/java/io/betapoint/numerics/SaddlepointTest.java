package io.betapoint.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SaddlepointTest {
    @ParameterizedTest
    @ValueSource(doubles = {-50, -9, -1, -1e-7, 0, 1e-7, 3, 12, 50})
    void isExactForALinearForm(double beta) {
        FailureProbability figure =
                Saddlepoint.of(5 * beta, new double[] {3, -4}, new double[2]).orElseThrow();
        assertThat(figure.beta()).isCloseTo(beta, within(1e-9));
    }

    /** Q = level - chi-square(20), whose mean is zero at level 20: there the formula needs its limit. */
    @ParameterizedTest
    @ValueSource(doubles = {5, 19.999, 20 - 1e-9, 20, 20 + 1e-6, 20.001, 45, 150})
    void followsChiSquareThroughItsMean(double level) {
        double[] quadratic = new double[20];
        Arrays.fill(quadratic, -2);
        double pf =
                Saddlepoint.of(level, new double[20], quadratic).orElseThrow().pf();
        assertThat(pf).isCloseTo(RegularizedGamma.Q.value(10, level / 2), withinPercentage(0.2));
    }

    @Test
    void givesNothingForAFormThatKeepsItsSign() {
        assertThat(Saddlepoint.of(2, new double[] {1}, new double[] {2})).isEmpty();
        assertThat(Saddlepoint.of(-2, new double[] {1}, new double[] {-2})).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 30, 100, 300})
    void spectrumOfARankOneMatrixIsItsTraceAndZeros(int n) {
        double[] v = new NormalStream(n).direction(n);
        double[][] matrix =
                Arrays.stream(v).mapToObj(entry -> Vectors.times(-3 * entry, v)).toArray(double[][]::new);
        double[] expected = new double[n];
        expected[0] = -3;
        assertArrayEquals(
                expected,
                Arrays.stream(SymmetricEigendecomposition.eigenvalues(matrix))
                        .sorted()
                        .toArray(),
                1e-12);
        SymmetricEigendecomposition spectrum = SymmetricEigendecomposition.of(matrix);
        double[] weights =
                Arrays.stream(spectrum.coordinates(v)).map(c -> c * c).toArray();
        assertThat(Vectors.dot(weights, spectrum.eigenvalues())).isCloseTo(-3, within(1e-12));
    }
}

package io.betapoint.reduction.sketch.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RemainderModelTest {
    @ParameterizedTest
    @ValueSource(doubles = {-0.5, 0, 0.3})
    void hasTheMomentsThatItWasGiven(double skewness) {
        RemainderModel remainder = RemainderModel.of(7, 2, skewness, new double[0]);
        double[] moments = new double[4];
        for (int k = -1000; k <= 1000; k++) {
            double standard = (remainder.value(new double[0], k / 100.0) - 7) / 2;
            for (int order = 1; order <= 3; order++) {
                moments[order] += Math.pow(standard, order) * StandardNormal.density(k / 100.0) / 100;
            }
        }
        assertThat(moments).containsExactly(new double[] {0, 0, 1, skewness}, within(0.005));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-6, -2, 0.5, 3})
    void derivativesAreThoseOfTheValuesAndItAlwaysRises(double z) {
        RemainderModel remainder =
                RemainderModel.of(1, 2, 1.2, new double[] {1}).varying(new double[] {0.3}, new double[] {0.2});
        double[] x = {2};
        double h = 1e-6;
        double[] differences = {
            (remainder.value(new double[] {2 + h}, z) - remainder.value(x, z)) / h,
            (remainder.value(x, z + h) - remainder.value(x, z)) / h
        };
        assertThat(remainder.gradient(x, z)).containsExactly(differences, within(1e-5));
        assertThat(differences[1]).isPositive();
        assertThat(remainder.gradientByZ(x, z))
                .containsExactly(
                        Vectors.times(1 / h, Vectors.plus(remainder.gradient(x, z + h), -1, remainder.gradient(x, z))),
                        within(1e-5));
    }
}

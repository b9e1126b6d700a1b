package io.betapoint.optimization.verified;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SystemIndexTest {
    private static SystemIndex axis(int k) {
        return SystemIndex.of(k, OrthonormalBasis.axis(3, k));
    }

    @Test
    void independentCutSetsMultiply() {
        double[] distances = {2, 1.5, 3.2};
        SystemIndex both = SystemIndex.intersection(List.of(axis(0), axis(1)), distances);
        SystemIndex index = SystemIndex.union(List.of(both, axis(2)), distances);
        double[] moved = {2.5, 0.5, 3};
        double safe = (1 - StandardNormal.cdf(-2.5) * StandardNormal.cdf(-0.5)) * StandardNormal.cdf(3);
        assertThat(index.value(moved)).isCloseTo(StandardNormal.quantile(safe), within(1e-8));
    }

    @Test
    void planesThatCoincideGiveTheNearerOrTheFurther() {
        double[] distances = {3, 3.4};
        List<SystemIndex> planes = List.of(axis(0), SystemIndex.of(1, OrthonormalBasis.axis(3, 0)));
        assertThat(SystemIndex.union(planes, distances).value(distances)).isCloseTo(3, within(1e-4));
        assertThat(SystemIndex.intersection(planes, distances).value(distances)).isCloseTo(3.4, within(1e-4));
    }

    /** The first two exclude each other, and the third is all but independent of both. */
    @Test
    void oppositePlanesFeignNoCorrelation() {
        double[] distances = {3, 3, 3};
        List<SystemIndex> planes = List.of(axis(0), SystemIndex.of(1, new double[] {-0.999, 0.0447, 0}), axis(1));
        assertThat(StandardNormal.cdf(-SystemIndex.union(planes, distances).value(distances)))
                .isCloseTo(3 * StandardNormal.cdf(-3), withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-30, -4, 0, 2, 30})
    void theDerivativesAreThoseOfTheValue(double shift) {
        double[] distances = {1 + shift, 1.4 + shift, 2 + shift};
        SystemIndex tilted = SystemIndex.of(1, new double[] {0.6, 0.8, 0});
        SystemIndex index = SystemIndex.union(
                List.of(SystemIndex.intersection(List.of(axis(0), tilted), distances), axis(2)), distances);
        double[] derivatives = new double[3];
        double value = index.differentiate(distances, derivatives);
        for (int k = 0; k < 3; k++) {
            double change = index.value(Vectors.plus(distances, 1e-6, OrthonormalBasis.axis(3, k))) - value;
            assertThat(derivatives[k]).isCloseTo(change / 1e-6, within(1e-4));
        }
    }
}

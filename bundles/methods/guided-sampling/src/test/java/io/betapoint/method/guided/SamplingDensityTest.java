package io.betapoint.method.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.algorithms.sampling.SampleMean;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplingDensityTest {
    private static final int DRAWS = 80_000;

    private final RandomStream random = new RandomStream(1);

    @Test
    void weightsIntegrateToOneAndToEachModesProbability() {
        AdaptiveSurrogate model = Surrogates.trained(4, u -> Math.min(3 - u[0], 100 * (3.5 + u[2])));
        List<Draw> draws = draws(model.density());
        assertIntegral(draws, y -> 1, 1);
        assertIntegral(draws, y -> y[0] > 3 ? 1 : 0, StandardNormal.cdf(-3));
        assertIntegral(draws, y -> y[2] < -3.5 ? 1 : 0, StandardNormal.cdf(-3.5));
    }

    @ParameterizedTest
    @ValueSource(ints = {120, 450})
    void weightsHoldWithAFittedSpread(int dimension) {
        double freedom = dimension - 1;
        ToDoubleFunction<double[]> scatter = u -> (Vectors.dot(u, u) - u[0] * u[0] - freedom) / Math.sqrt(2 * freedom);
        AdaptiveSurrogate model = Surrogates.trained(dimension, u -> 3.5 - u[0] - 0.5 * scatter.applyAsDouble(u));
        SampleSpace space = model.surrogate().space();
        double[] first = space.direction(OrthonormalBasis.axis(dimension, 0));
        ToDoubleFunction<double[]> squaredRest = y -> Vectors.dot(y, y) - Math.pow(Vectors.dot(first, y), 2);
        assertThat(space.size() < dimension).as("the space is reduced").isEqualTo(dimension > 400);
        double drawn = Stream.generate(() -> model.density().draw(random))
                .limit(2000)
                .mapToDouble(squaredRest)
                .average()
                .orElseThrow();
        assertThat(drawn).as("the spread is fitted").isGreaterThan(freedom + 0.3 * Math.sqrt(2 * freedom));
        List<Draw> draws = draws(model.density());
        assertIntegral(draws, y -> 1, 1);
        // The standard normal share hardly reaches this tail, so only the fitted part's weights count there.
        assertIntegral(draws, y -> Vectors.dot(first, y) > 3 ? 1 : 0, StandardNormal.cdf(-3));
        assertIntegral(
                draws,
                y -> Vectors.dot(first, y) > 3 ? squaredRest.applyAsDouble(y) : 0,
                freedom * StandardNormal.cdf(-3));
    }

    private List<Draw> draws(SamplingDensity density) {
        return Stream.generate(() -> density.draw(random))
                .limit(DRAWS)
                .map(y -> new Draw(y, density.weight(y)))
                .toList();
    }

    private static void assertIntegral(List<Draw> draws, ToDoubleFunction<double[]> function, double expected) {
        SampleMean mean = new SampleMean();
        draws.forEach(draw -> mean.add(draw.weight() * function.applyAsDouble(draw.y())));
        assertThat(mean.error()).isLessThan(0.04 * expected);
        assertThat(mean.mean()).isCloseTo(expected, within(4 * mean.error()));
    }

    @SuppressWarnings("ArrayRecordComponent") // Draws are never compared.
    private record Draw(double[] y, double weight) {}
}

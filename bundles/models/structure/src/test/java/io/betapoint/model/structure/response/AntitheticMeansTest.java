package io.betapoint.model.structure.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AntitheticMeansTest {
    @Test
    void integratesACubicExactlyInTheFirstRound() {
        AntitheticMeans means =
                of(10, 1_000_000, u -> 2 + u[0] + 3 * u[1] * u[2] + 4 * u[3] * u[3] + u[4] * u[5] * u[5]);
        assertThat(means.mean[0]).isCloseTo(6, within(1e-12));
        assertThat(means.points).isEqualTo(256);
    }

    @Test
    void goesOnAtAKink() {
        AntitheticMeans means = of(40, 1_000_000, u -> Math.max(u[0], u[1]));
        assertThat(means.worstError()).isLessThanOrEqualTo(AntitheticMeans.TOLERANCE);
        assertThat(means.mean[0])
                .isCloseTo(1 / Math.sqrt(Math.PI), within(3 * AntitheticMeans.TOLERANCE * means.std[0]));
    }

    @Test
    void tellsWhenThePointsWereTooFew() {
        AntitheticMeans means = of(40, 1000, u -> Math.max(u[0], u[1]));
        assertThat(means.points).isEqualTo(256);
        assertThat(means.worstError()).isGreaterThan(3 * AntitheticMeans.TOLERANCE);
    }

    private static AntitheticMeans of(int dimension, long most, ToDoubleFunction<double[]> f) {
        return AntitheticMeans.of(
                dimension,
                most,
                (u, sink) -> IntStream.range(0, u.size())
                        .forEach(s -> sink.accept(new double[] {f.applyAsDouble(u.point(s))})));
    }
}

package io.betapoint.model.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MeansTest {
    @Test
    void integratesACubicExactlyInTheFirstRound() {
        Means means = of(10, 1_000_000, u -> 2 + u[0] + 3 * u[1] * u[2] + 4 * u[3] * u[3] + u[4] * u[5] * u[5]);
        assertThat(means.mean[0]).isCloseTo(6, within(1e-12));
        assertThat(means.points).isEqualTo(256);
    }

    @Test
    void goesOnAtAKink() {
        Means means = of(40, 1_000_000, u -> Math.max(u[0], u[1]));
        assertThat(means.worstError()).isLessThanOrEqualTo(Means.TOLERANCE);
        assertThat(means.mean[0]).isCloseTo(1 / Math.sqrt(Math.PI), within(3 * Means.TOLERANCE * means.std[0]));
    }

    @Test
    void tellsWhenThePointsWereTooFew() {
        Means means = of(40, 1000, u -> Math.max(u[0], u[1]));
        assertThat(means.points).isEqualTo(256);
        assertThat(means.worstError()).isGreaterThan(3 * Means.TOLERANCE);
    }

    private static Means of(int dimension, long most, ToDoubleFunction<double[]> f) {
        return Means.of(
                dimension,
                most,
                (u, sink) -> IntStream.range(0, u.size())
                        .forEach(s -> sink.accept(new double[] {f.applyAsDouble(u.point(s))})));
    }
}

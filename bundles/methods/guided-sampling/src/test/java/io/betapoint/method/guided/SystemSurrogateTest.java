package io.betapoint.method.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.numerics.RandomStream;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SystemSurrogateTest {
    /** The integral takes the chance without the error and the check with it, so a difference would bias pf. */
    @Test
    void aForecastsChanceIsTheSameWithAndWithoutItsError() {
        AdaptiveSurrogate model = Surrogates.trained(
                5,
                u -> Math.min(
                        3 - u[0] + 0.2 * u[1] * u[1] + 0.05 * Math.sin(40 * u[1]),
                        100 * Math.max(2 - u[2] + 0.1 * u[4] * u[4], 2 - u[3])));
        SystemSurrogate surrogate = model.surrogate();
        assertThat(surrogate.branches()).hasSizeGreaterThan(1).anyMatch(BranchSurrogate::isKriging);
        RandomStream random = new RandomStream(1);
        List<double[]> points =
                Stream.generate(() -> model.density().draw(random)).limit(2000).toList();
        assertThat(points).anyMatch(y -> Math.abs(surrogate.chance(y) - 0.5) < 0.4);
        points.forEach(y -> assertThat(surrogate.forecast(y).chance()).isCloseTo(surrogate.chance(y), within(1e-9)));
    }
}

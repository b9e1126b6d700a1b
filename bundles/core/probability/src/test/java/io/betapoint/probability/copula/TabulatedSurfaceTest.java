package io.betapoint.probability.copula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.numerics.NormalStream;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

class TabulatedSurfaceTest {
    /** The map is smooth in one half, has a kink in the other, and is asked beyond the table too. */
    @Test
    void agreesWithTheMapEverywhere() {
        DoubleBinaryOperator exact = (a, b) -> Math.log1p(Math.exp(2 * a + b)) + (a < -1 ? Math.abs(b - 0.3) : 0);
        double[] first = new double[20_000];
        double[] second = new double[first.length];
        NormalStream stream = new NormalStream(1);
        stream.fill(first, first.length, 0, 2.5);
        stream.fill(second, first.length, 0, 2.5);
        double[] values = new double[first.length];
        new TabulatedSurface(exact).map(first, second, values, values.length);
        for (int s = 0; s < values.length; s++) {
            assertThat(values[s]).isCloseTo(exact.applyAsDouble(first[s], second[s]), within(1e-9));
        }
    }
}

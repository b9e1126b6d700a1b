package io.betapoint.report.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AxisTest {
    @Test
    void linearTicksAreRoundNumbers() {
        Axis axis = Axis.linear("x", DoubleStream.of(0, 1, Double.NaN, Double.POSITIVE_INFINITY));
        assertThat(axis.ticks().values()).containsExactly("0", "0.2", "0.4", "0.6", "0.8", "1");
        assertThat(axis.fraction(0.5)).isCloseTo(0.5, within(1e-12));
        assertThat(axis.fraction(0)).isCloseTo(0.05 / 1.1, within(1e-12));
    }

    @Test
    void aWideLogarithmicAxisMarksDecadesAndIgnoresZero() {
        Axis axis = Axis.logarithmic("pf", DoubleStream.of(0, 1e-5, 1e-2));
        assertThat(axis.ticks().values()).containsExactly("1e-5", "1e-4", "1e-3", "1e-2");
        assertThat(axis.fraction(0)).isEqualTo(Double.NEGATIVE_INFINITY);
    }

    @Test
    void aNarrowLogarithmicAxisAlsoMarksTwoAndFive() {
        assertThat(Axis.logarithmic("pf", DoubleStream.of(1e-3, 1e-2)).ticks().values())
                .containsExactly("1e-3", "2e-3", "5e-3", "1e-2");
    }

    @Test
    void aCountHasWholeTicks() {
        assertThat(Axis.counting("iteration", 1, 3).ticks().values()).containsExactly("1", "2", "3");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 7, -1e-200, 1e250})
    void aConstantLiesInTheMiddle(double value) {
        Axis axis = Axis.linear("x", DoubleStream.of(value, value * (1 + 1e-15)));
        assertThat(axis.fraction(value)).isCloseTo(0.5, within(1e-9));
        assertThat(axis.ticks()).hasSizeBetween(2, 7);
    }
}

package io.betapoint.algorithms.region;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.RandomStream;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DifferenceStepTest {
    private static final double LEAST = 5e-4;

    @Test
    void aSmoothFunctionKeepsTheLeastStep() {
        assertThat(step(u -> Math.exp(u[0]), 1)).isEqualTo(LEAST);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-3, 1e-2})
    void roundingWidensTheStepUntilADifferenceGivesTheSlope(double grid) {
        ToDoubleFunction<double[]> g = u -> grid * Math.rint((3 - 0.7 * u[0]) / grid);
        RandomStream random = new RandomStream(1);
        long accurate = Stream.generate(() -> random.normal(1))
                .limit(100)
                .filter(u -> {
                    double step = step(g, u[0]);
                    return Math.abs((g.applyAsDouble(new double[] {u[0] + step}) - g.applyAsDouble(u)) / step + 0.7)
                            < 0.15;
                })
                .count();
        assertThat(accurate).isGreaterThanOrEqualTo(90);
    }

    @Test
    void aConstantEndsAtTheWidestStep() {
        assertThat(step(u -> 1, 1)).isEqualTo(DifferenceStep.MAX_STEP);
    }

    private static double step(ToDoubleFunction<double[]> g, double at) {
        CallArchive archive = new CallArchive(FunctionLimitState.of(1, g), new DirectContext());
        return DifferenceStep.along(archive.call(new double[] {at}), 0, LEAST, archive);
    }
}

package io.betapoint.optimization.verified;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LineCrossingTest {
    private int calls;

    private double crossing(DoubleUnaryOperator g, double guess) {
        return LineCrossing.find(
                t -> {
                    calls++;
                    return g.applyAsDouble(t);
                },
                guess,
                -6,
                6);
    }

    @Test
    void aGoodGuessTakesOneCall() {
        assertThat(crossing(t -> 3.01 - t, 3)).isCloseTo(3.01, within(1e-12));
        assertThat(calls).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-2, 1.5, 2.9, 3.1, 5.5})
    void itIsFoundWhateverTheScaleOfTheValues(double root) {
        List<DoubleUnaryOperator> lines = List.of(
                t -> Math.expm1(0.4 * (root - t)) / 0.4,
                t -> 1e-9 * (root - t),
                t -> Math.min(1e7 * (root - t), 1e-5 * (9 - t)),
                t -> t < root ? 2 : -100,
                t -> Math.min(3 - t + 5, 1e-6 * (root - t)));
        for (DoubleUnaryOperator line : lines) {
            assertThat(crossing(line, 3)).isCloseTo(root, within(0.011));
            assertThat(LineCrossing.inRounds(at -> Arrays.stream(at).map(line).toArray(), 3, -6, 6))
                    .isCloseTo(root, within(0.011));
        }
    }

    /** The small branch's value would pass for a crossing just ahead. */
    @ParameterizedTest
    @ValueSource(doubles = {1.5, 2.9, 3, 3.1, 5.5})
    void aCrossingBehindASmallBranchIsEnclosed(double root) {
        assertThat(LineCrossing.enclose(t -> Math.min(Math.expm1(root - t), 0.01), 3, -6, 6))
                .isCloseTo(root, within(0.011));
        assertThat(LineCrossing.enclose(t -> Math.min(4 - t, 1e-6 * (root - t)), 3, -6, 6))
                .isCloseTo(Math.min(4, root), within(0.011));
    }

    @Test
    void aLineMayBeSafeOrFailedThroughout() {
        assertThat(crossing(t -> 1, 3)).isEqualTo(6);
        assertThat(crossing(t -> -1, 3)).isEqualTo(-6);
    }
}

package io.betapoint.algorithms.limitstate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.Analysis;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Warning;
import io.betapoint.fixtures.FunctionLimitState;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** The figure is that of 3 - u1, so failed calls matter within 4.2 of the origin. */
class FailedPointsTest {

    private static Optional<Warning> doubt(double value, Predicate<double[]> fails, double... evaluated) {
        FailedPoints points = new FailedPoints(
                FunctionLimitState.of(2, u -> fails.test(u) ? value : 3 - u[0]),
                Analysis.defaults().withErrorsAsFailures(value < 0));
        points.values(List.of(evaluated));
        return points.doubt(3, List.of(), u -> 3 - u[0]);
    }

    @Test
    void findsFailedCallsThatTheFigureTakesAsSafe() {
        assertThat(doubt(Double.NEGATIVE_INFINITY, u -> u[1] < -4, 0, 0))
                .map(Warning::code)
                .contains("failed-calls");
    }

    @Test
    void acceptsFailedCallsThatAreRemoteOrCountedAlready() {
        assertThat(doubt(Double.NEGATIVE_INFINITY, u -> u[1] > 4.5, 0, 5)).isEmpty();
        assertThat(doubt(Double.NEGATIVE_INFINITY, u -> u[0] > 3.1, 3.2, 0)).isEmpty();
    }

    @Test
    void bearsOnlyARemotePointWithoutAValue() {
        assertThat(doubt(Double.NaN, u -> u[0] > 3.1, 4.5, 0)).isEmpty();
        assertThatThrownBy(() -> doubt(Double.NaN, u -> u[0] > 3.1, 3.5, 0)).isInstanceOf(NotANumberException.class);
    }
}

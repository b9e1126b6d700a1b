package io.betapoint.optimization.verified;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Interval;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SeparableModelTest {
    private static final DesignCoordinates SIZE =
            new DesignCoordinates(List.of(new Interval(0.1, 10)), List.of(Optional.empty()), new double[] {1});

    private static double[] at(double size) {
        return new double[] {Math.log(size)};
    }

    /** The margin 1 - 2/d^3, whose slope by ln d is 6/d^3. */
    @Test
    void twoPointsGiveAPowerExactly() {
        SeparableModel model =
                SeparableModel.first(SIZE, at(1), -1, new double[] {6}).next(at(2), 0.75, new double[] {0.75});
        assertThat(model.value(at(0.5))).isCloseTo(-15, within(1e-9));
        assertThat(model.gradient(at(0.5))[0]).isCloseTo(48, within(1e-9));
    }

    @Test
    void theNeighboursOfADiscreteValueAreMetExactly() {
        SeparableModel flat = SeparableModel.first(SIZE, at(2), 4, new double[1]);
        double[] steps = {Math.log(0.5), Math.log(1.5)};
        SeparableModel square = flat.through(0, steps, new double[] {-3, 5});
        assertThat(square.value(at(5))).isCloseTo(25, within(1e-5));
        SeparableModel peak = flat.through(0, steps, new double[] {-3, -1});
        assertThat(peak.value(at(1))).isCloseTo(1, within(1e-9));
        assertThat(peak.value(at(3))).isCloseTo(3, within(1e-9));
    }
}

package io.betapoint.method.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SampleSpaceTest {
    private static final int DIMENSION = 500;

    private final RandomStream random = new RandomStream(1);
    private final SampleSpace space = new SampleSpace(
            DIMENSION, List.of(Vectors.unit(random.normal(DIMENSION)), Vectors.unit(random.normal(DIMENSION))));

    @Test
    void aPointHasTheCoordinatesThatItWasMadeFrom() {
        double[] y = space.draw(random);
        assertThat(y).hasSize(3);
        assertThat(space.coordinates(space.point(y, random))).containsExactly(y, within(1e-9));
    }

    @Test
    void theSquaredRadiusHasTheMomentsOfChiSquare() {
        double[] excesses = Stream.generate(() -> space.draw(random))
                .limit(40_000)
                .mapToDouble(y -> Vectors.dot(y, y) - DIMENSION)
                .toArray();
        assertThat(Arrays.stream(excesses).average().orElseThrow())
                .isCloseTo(0, within(4 * Math.sqrt(2.0 * DIMENSION / excesses.length)));
        assertThat(Vectors.dot(excesses, excesses) / excesses.length).isCloseTo(2.0 * DIMENSION, withinPercentage(3));
    }
}

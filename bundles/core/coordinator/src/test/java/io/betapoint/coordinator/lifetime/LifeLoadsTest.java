package io.betapoint.coordinator.lifetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.method.TimeVariant.Kind;
import io.betapoint.api.method.TimeVariant.Load;
import io.betapoint.coordinator.instant.InstantSpace;
import io.betapoint.numerics.RandomStream;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LifeLoadsTest {
    private static final int LIVES = 20_000;

    /** Four standard errors of a mean of that many products of normal scores. */
    private static final double TOLERANCE = 0.04;

    private static double mean(Load load, long forced, ToDoubleFunction<LifeLoads> figure) {
        InstantSpace space = new InstantSpace(2, 1, List.of(load));
        Timeline shared = Timeline.shared(Horizons.uniform(4, 8), space.loads(), 4);
        RandomStream random = new RandomStream(1);
        return Stream.generate(() -> new LifeLoads(space, shared, forced, 2, random))
                .limit(LIVES)
                .mapToDouble(figure)
                .average()
                .orElseThrow();
    }

    private static double at(LifeLoads loads, double t) {
        return loads.at(loads.timeline().segmentAt(t), t)[0];
    }

    @ParameterizedTest
    @CsvSource({
        "GAUSSIAN_PROCESS, 0.13, 0.13, 1",
        "GAUSSIAN_PROCESS, 1.1, 1.7, 0.6977",
        "EXPONENTIAL_PROCESS, 1, 1.5, 0.6065",
        "RENEWED, 1.1, 1.9, 1",
        "RENEWED, 1.9, 2.1, 0"
    })
    void aLoadHasItsCorrelation(Kind kind, double first, double second, double correlation) {
        assertThat(mean(new Load(0, kind, 1, 0), 0, loads -> at(loads, first) * at(loads, second)))
                .isCloseTo(correlation, within(TOLERANCE));
    }

    @ParameterizedTest
    @CsvSource({"GAUSSIAN_PROCESS, 0.7788", "EXPONENTIAL_PROCESS, 0.6065", "RENEWED, 1"})
    void conditioningMovesTheNeighboursByTheirCorrelation(Kind kind, double correlation) {
        assertThat(mean(new Load(0, kind, 1, 0), 0, loads -> {
                    loads.condition(loads.timeline().segmentAt(2.01), new double[] {1}, 3);
                    return at(loads, 2.5);
                }))
                .isCloseTo(3 * correlation, within(TOLERANCE));
    }

    @Test
    void aPulseActsAsOftenAsPoissonSaysAndAlwaysWhereItIsForced() {
        Load pulse = new Load(0, Kind.PULSES, 2, 1);
        for (double t : new double[] {0, 2}) {
            assertThat(mean(pulse, 0, loads ->
                            (double) loads.acting(loads.timeline().segmentAt(t))))
                    .isCloseTo(1 - Math.exp(-0.5), within(TOLERANCE / 2));
        }
        assertThat(mean(pulse, 1, loads ->
                        (double) loads.acting(loads.timeline().segmentAt(2))))
                .isEqualTo(1);
    }
}

package io.betapoint.algorithms.region;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProbePlacementTest {
    private static final int DIMENSION = 30;
    private static final double REACH = 4;

    @Test
    void probesEndOutsideEveryKnownRegionAndWithinPossibleInputs() {
        List<FailureRegion> regions = IntStream.range(0, DIMENSION)
                .mapToObj(i -> beyond(OrthonormalBasis.axis(DIMENSION, i)))
                .toList();
        for (Probe probe : Probe.set(DIMENSION, 1, 1)) {
            for (double coordinate : ProbePlacement.place(probe, DIMENSION, REACH, regions)) {
                assertThat(coordinate).isBetween(-REACH - Probe.MAX_EXCESS, REACH);
            }
        }
    }

    @Test
    void probesEndOutsideAnObliquePlane() {
        FailureRegion region = beyond(Vectors.unit(new RandomStream(1).normal(DIMENSION)));
        for (Probe probe : Probe.set(DIMENSION, 1, 1)) {
            assertThat(region.distance(ProbePlacement.place(probe, DIMENSION, REACH, List.of(region))))
                    .isPositive();
        }
    }

    @Test
    void aRegionMovesOnlyItsOwnVariables() {
        List<FailureRegion> regions = List.of(beyond(OrthonormalBasis.axis(DIMENSION, 0)));
        for (Probe probe : Probe.set(DIMENSION, 1, 1)) {
            double[] free = probe.point(DIMENSION, REACH);
            double[] placed = ProbePlacement.place(probe, DIMENSION, REACH, regions);
            assertThat(IntStream.range(1, DIMENSION).filter(i -> Math.abs(free[i]) < REACH + Probe.MAX_EXCESS))
                    .allMatch(i -> placed[i] == free[i]);
        }
    }

    @Test
    void theLastAttemptIsNoFurtherOutThanAnOrdinarySample() {
        Probe probe = new Probe(Probe.Kind.SIGNS, 1, 0, ProbePlacement.MAX_ATTEMPTS);
        assertThat(Vectors.norm(ProbePlacement.place(probe, DIMENSION, REACH, List.of())))
                .isLessThan(Math.sqrt(DIMENSION));
    }

    private static FailureRegion beyond(double[] alpha) {
        return new FailureRegion(
                List.of(new TangentPlane(0, new double[DIMENSION], REACH, Vectors.times(-1, alpha))), true);
    }
}

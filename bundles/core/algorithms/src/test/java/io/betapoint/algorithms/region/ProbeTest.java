package io.betapoint.algorithms.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProbeTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 20, 21, 53, 400})
    void eachVariableIsFarOutWithBothSignsAmongTheSparseProbes(int dimension) {
        double reach = 4;
        List<double[]> points = Probe.set(dimension, 1, 1).stream()
                .filter(probe -> probe.kind() == Probe.Kind.SPARSE)
                .map(probe -> probe.point(dimension, reach))
                .toList();
        IntStream.range(0, dimension).forEach(i -> {
            assertThat(points).as("variable %d above", i).anyMatch(u -> u[i] > reach + 1);
            assertThat(points).as("variable %d below", i).anyMatch(u -> u[i] < -reach - 1);
        });
    }

    @Test
    void twoProbesOfAKindInARowMirrorEachOther() {
        for (Probe.Kind kind : Probe.Kind.values()) {
            assertThat(Vectors.plus(new Probe(kind, 1, 4, 0).point(3, 4), 1, new Probe(kind, 1, 5, 0).point(3, 4)))
                    .containsExactly(new double[3], within(1e-12));
        }
    }
}

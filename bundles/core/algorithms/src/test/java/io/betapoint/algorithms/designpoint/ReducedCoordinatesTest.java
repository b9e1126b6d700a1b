package io.betapoint.algorithms.designpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReducedCoordinatesTest {
    @Test
    void keepsTheStrongVariableTheDirectionAndTheDistance() {
        double[] gradient = new double[100];
        Arrays.fill(gradient, 0.05);
        gradient[7] = 1;
        ReducedCoordinates coordinates = new ReducedCoordinates(
                100, List.of(new Tangent(Vectors.times(-3, Vectors.unit(gradient)), gradient, 3)));
        RandomStream random = new RandomStream(1);
        double[] u = random.normal(100);
        double[] other = coordinates.likeness(u, random);
        assertThat(coordinates.size()).isEqualTo(3);
        assertThat(other[7]).isCloseTo(u[7], within(1e-12));
        assertThat(Vectors.dot(other, gradient)).isCloseTo(Vectors.dot(u, gradient), within(1e-12));
        assertThat(Vectors.norm(other)).isCloseTo(Vectors.norm(u), within(1e-12));
        assertThat(Vectors.squaredDistance(u, other)).isGreaterThan(50);
    }
}

package io.betapoint.method.pce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.algorithms.surrogate.TrainingData;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PolynomialChaosTest {
    private static double cubic(double[] u) {
        return 1 - 0.3 * u[0] + 0.1 * u[1] * u[2] + 0.05 * (u[3] * u[3] * u[3] - 3 * u[3]);
    }

    @Test
    void recoversASparsePolynomialFromFewerPointsThanCandidates() {
        NormalStream random = new NormalStream(1);
        List<double[]> points = IntStream.range(0, 50)
                .mapToObj(k -> Vectors.times(1 + k / 15.0, random.direction(6)))
                .toList();
        PolynomialChaos chaos = PolynomialChaos.fit(
                new TrainingData(
                        points, points.stream().map(PolynomialChaosTest::cubic).toList()),
                8);
        double[] elsewhere = {1, -2, 3, 4, 0.5, -1};
        assertThat(chaos.mean(elsewhere)).isCloseTo(cubic(elsewhere), within(1e-9));
        assertThat(chaos.description()).contains("degree 3");
    }

    @Test
    void listsTheFullBasisWhileItIsSmall() {
        // (6 + 3)! / (6! 3!)
        assertThat(HermiteTerm.candidates(6, 3)).hasSize(84);
    }

    @Test
    void normalizesTheHermitePolynomials() {
        // He_4(x) = x^4 - 6 x^2 + 3
        assertThat(HermiteTerm.hermite(new double[] {2}, 4)[0][4]).isCloseTo(-5 / Math.sqrt(24), within(1e-14));
    }
}

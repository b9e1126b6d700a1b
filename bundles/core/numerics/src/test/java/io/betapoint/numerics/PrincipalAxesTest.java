package io.betapoint.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrincipalAxesTest {
    /** b.H^k b is the sum of the squared components times the k-th powers of the eigenvalues. */
    @ParameterizedTest
    @CsvSource({"1, 1, 0", "2, 2, 0", "3, 1, 1", "40, 40, 0", "40, 40, 7", "200, 2, 0", "200, 200, 50", "5, 0, 0"})
    void keepsTheMomentsOfTheMatrixAlongTheVector(int n, int rank, int zeroRows) {
        NormalStream random = new NormalStream(n);
        double[][] matrix = new double[n][n];
        for (int term = 0; term < rank; term++) {
            double[] v = random.direction(n);
            Arrays.fill(v, 0, zeroRows, 0);
            for (int i = 0; i < n; i++) {
                matrix[i] = Vectors.plus(matrix[i], term % 2 == 0 ? v[i] : -v[i], v);
            }
        }
        double[] b = Vectors.times(3, random.direction(n));
        PrincipalAxes axes = PrincipalAxes.of(b, matrix);
        double[] power = b;
        for (int k = 0; k <= 5; k++) {
            double moment = 0;
            for (int i = 0; i < n; i++) {
                moment += Math.pow(axes.linear()[i], 2) * Math.pow(axes.quadratic()[i], k);
            }
            assertThat(moment).isCloseTo(Vectors.dot(b, power), within(1e-9));
            power = Vectors.times(matrix, power);
        }
    }

    @Test
    void zeroVectorLeavesTheEigenvalues() {
        PrincipalAxes axes = PrincipalAxes.of(new double[2], new double[][] {{2, 1}, {1, 2}});
        assertThat(Vectors.norm(axes.linear())).isZero();
        assertThat(Arrays.stream(axes.quadratic()).sorted().toArray())
                .containsExactly(new double[] {1, 3}, within(1e-14));
    }
}

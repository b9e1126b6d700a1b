package io.betapoint.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class EnvelopeCholeskyTest {
    @Test
    void recoversTheFactorOfAFullMatrix() {
        assertRecovers(23, row -> 0);
    }

    @Test
    void recoversTheFactorOfABand() {
        assertRecovers(30, row -> Math.max(0, row - 5));
    }

    @Test
    void recoversTheFactorWhereEarlierRowsStartBeforeOrAfterLaterOnes() {
        int[] starts = {0, 0, 3, 1, 9, 2, 11};
        assertRecovers(28, row -> Math.min(row, starts[row / 4]));
    }

    @Test
    void namesTheFirstRowWithoutAPositivePivot() {
        double[][] rows = {{1}, {0.9, 1}, {-0.9, 0.9, 1}, {0, 0, 0, 1}};
        assertThat(EnvelopeCholesky.factor(rows, 0)).isEqualTo(2);
    }

    private static void assertRecovers(int size, IntUnaryOperator start) {
        Random random = new Random(1);
        double[][] factor = new double[size][size];
        double[][] rows = new double[size][];
        for (int i = 0; i < size; i++) {
            for (int j = start.applyAsInt(i); j <= i; j++) {
                factor[i][j] = random.nextDouble() + (i == j ? 2 : -0.5);
            }
            rows[i] = Arrays.copyOfRange(Vectors.times(factor, factor[i]), start.applyAsInt(i), i + 1);
        }
        assertThat(EnvelopeCholesky.factor(rows, 0)).isEqualTo(-1);
        for (int i = 0; i < size; i++) {
            assertArrayEquals(Arrays.copyOfRange(factor[i], start.applyAsInt(i), i + 1), rows[i], 1e-13);
        }
    }
}

package io.betapoint.optimization.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class BoundedLeastSquaresTest {
    /** The problem is convex, so a point at which no variable can descend within its bounds is the optimum. */
    @Test
    void noVariableCanLowerTheSquaresFurther() {
        Random random = new Random(1);
        int atBounds = 0;
        for (int trial = 0; trial < 300; trial++) {
            int size = 1 + trial % 6;
            RealMatrix a = MatrixUtils.createRealMatrix(
                    Stream.generate(() -> random.doubles(size).toArray())
                            .limit(size + 2)
                            .toArray(double[][]::new));
            RealVector b = new ArrayRealVector(random.doubles(size + 2, -2, 2).toArray());
            double[] lower = random.doubles(size, -1, 0.3)
                    .map(bound -> Math.min(0, bound))
                    .toArray();
            double[] upper = random.doubles(size, 0.1, 1).toArray();
            double[] y = BoundedLeastSquares.solve(a, b, lower, upper);
            RealVector descent = a.preMultiply(b.subtract(a.operate(new ArrayRealVector(y))));
            for (int j = 0; j < size; j++) {
                assertThat(y[j]).isBetween(lower[j], upper[j]);
                double room = descent.getEntry(j) > 0 ? upper[j] - y[j] : lower[j] - y[j];
                assertThat(room * descent.getEntry(j)).isLessThan(1e-10);
                atBounds += room == 0 ? 1 : 0;
            }
        }
        assertThat(atBounds).isGreaterThan(100);
    }
}

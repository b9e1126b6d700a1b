package io.betapoint.optimization.calibration;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Linear least squares within bounds, by an active set around the library's QR
 * decomposition, which knows no bounds.
 */
final class BoundedLeastSquares {
    private BoundedLeastSquares() {}

    /** Minimizes |A y - b|. The matrix must have full column rank, and the bounds must hold zero. */
    static double[] solve(RealMatrix a, RealVector b, double[] lower, double[] upper) {
        int size = lower.length;
        double[] y = new double[size];
        boolean[] held = new boolean[size];
        // Each round holds or frees one variable. The limit only ends a cycle that rounding has caused.
        for (int round = 0; round < 10 * (size + 1); round++) {
            double[] step = freeStep(a, b.subtract(a.operate(new ArrayRealVector(y))), held);
            double length = 1;
            int blocked = -1;
            for (int j = 0; j < size; j++) {
                double room = (step[j] > 0 ? upper[j] : lower[j]) - y[j];
                if (step[j] != 0 && room / step[j] < length) {
                    length = room / step[j];
                    blocked = j;
                }
            }
            for (int j = 0; j < size; j++) {
                y[j] += length * step[j];
            }
            if (blocked >= 0) {
                y[blocked] = step[blocked] > 0 ? upper[blocked] : lower[blocked];
                held[blocked] = true;
                continue;
            }
            RealVector descent = a.preMultiply(b.subtract(a.operate(new ArrayRealVector(y))));
            OptionalInt freed = IntStream.range(0, size)
                    .filter(j -> held[j] && (descent.getEntry(j) > 0 ? y[j] < upper[j] : y[j] > lower[j]))
                    .findFirst();
            if (freed.isEmpty()) {
                break;
            }
            held[freed.getAsInt()] = false;
        }
        return y;
    }

    private static double[] freeStep(RealMatrix a, RealVector residual, boolean[] held) {
        int[] free = IntStream.range(0, held.length).filter(j -> !held[j]).toArray();
        double[] step = new double[held.length];
        if (free.length > 0) {
            RealMatrix columns =
                    a.getSubMatrix(IntStream.range(0, a.getRowDimension()).toArray(), free);
            RealVector solution = new QRDecomposition(columns).getSolver().solve(residual);
            for (int k = 0; k < free.length; k++) {
                step[free[k]] = solution.getEntry(k);
            }
        }
        return step;
    }
}

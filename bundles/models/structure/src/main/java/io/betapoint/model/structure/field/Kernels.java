package io.betapoint.model.structure.field;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Correlation as a function of the offset between two points, in units of the correlation length on each axis. */
public final class Kernels {
    private static final double STEP = 0.2;

    private Kernels() {}

    /** exp(-r). */
    public static double exponential(double[] offset) {
        return Math.exp(-distance(offset));
    }

    /** exp(-r^2 / 2). */
    public static double squaredExponential(double[] offset) {
        return Math.exp(-Vectors.dot(offset, offset) / 2);
    }

    /** Matern's, proportional to z^nu K_nu(z) with z = sqrt(2 nu) r, as in Rasmussen and Williams. */
    public static ToDoubleFunction<double[]> matern(double nu) {
        if (nu == 0.5) {
            return Kernels::exponential;
        }
        DoubleUnaryOperator byZ;
        if (nu == 1.5) {
            byZ = z -> (1 + z) * Math.exp(-z);
        } else if (nu == 2.5) {
            byZ = z -> (1 + z + z * z / 3) * Math.exp(-z);
        } else {
            byZ = mixture(nu);
        }
        return offset -> byZ.applyAsDouble(Math.sqrt(2 * nu) * distance(offset));
    }

    /**
     * The kernel is the mean of exp(-z^2 / 4s) over a gamma variable s of shape nu. In ln s the trapezoidal rule
     * converges geometrically, and its positive weights keep the sum a valid covariance.
     */
    private static DoubleUnaryOperator mixture(double nu) {
        double step = STEP * Math.min(2, 3 / Math.sqrt(nu));
        double[] logs = DoubleStream.iterate(
                        Math.log(40 + 3 * nu), t -> nu * (t - Math.log(nu) + 1) > -30, t -> t - step)
                .toArray();
        double[] weights =
                Arrays.stream(logs).map(t -> Math.exp(nu * t - Math.exp(t))).toArray();
        double[] rates = Arrays.stream(logs).map(t -> Math.exp(-t) / 4).toArray();
        double total = Arrays.stream(weights).sum();
        return z -> {
            double sum = 0;
            for (int k = 0; k < rates.length && rates[k] * z * z < 40; k++) {
                sum += weights[k] * Math.exp(-rates[k] * z * z);
            }
            return sum / total;
        };
    }

    private static double distance(double[] offset) {
        return Math.sqrt(Vectors.dot(offset, offset));
    }
}

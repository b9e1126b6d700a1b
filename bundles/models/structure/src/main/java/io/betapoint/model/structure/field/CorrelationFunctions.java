package io.betapoint.model.structure.field;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Correlation as a function of the offset between two points, in units of the correlation length on each axis. */
public final class CorrelationFunctions {
    /**
     * Scales the step of the trapezoidal rule in ln s. The step is at most 0.4, and at most 0.6 / sqrt(nu) since the
     * integrand narrows as 1 / sqrt(nu). The tests hold the result to 1e-8 for nu from 0.1 to 50.
     */
    private static final double QUADRATURE_STEP = 0.2;

    /** The rule stops where the gamma density is exp(-30), or 1e-13, of its peak. */
    private static final double MIN_LOG_WEIGHT = -30;

    /** A term of exp(-40), or 4e-18, is lost in the rounding of a correlation. */
    private static final double MAX_EXPONENT = 40;

    private CorrelationFunctions() {}

    /** Returns exp(-r), where r is the length of the offset. */
    public static double exponential(double[] offset) {
        return Math.exp(-distance(offset));
    }

    /** Returns exp(-r^2 / 2), where r is the length of the offset. */
    public static double squaredExponential(double[] offset) {
        return Math.exp(-Vectors.dot(offset, offset) / 2);
    }

    /**
     * Returns the Matern kernel in the form of Rasmussen and Williams (2006): 2^(1 - nu) z^nu K_nu(z) / Gamma(nu), with
     * z = sqrt(2 nu) r.
     */
    public static ToDoubleFunction<double[]> matern(double nu) {
        if (nu == 0.5) {
            return CorrelationFunctions::exponential;
        }
        DoubleUnaryOperator byZ;
        if (nu == 1.5) {
            byZ = z -> (1 + z) * Math.exp(-z);
        } else if (nu == 2.5) {
            byZ = z -> (1 + z + z * z / 3) * Math.exp(-z);
        } else {
            byZ = gammaMixture(nu);
        }
        return offset -> byZ.applyAsDouble(Math.sqrt(2 * nu) * distance(offset));
    }

    /**
     * Evaluates the Matern kernel as the mean of exp(-z^2 / 4s) over a gamma variable s of shape nu. The trapezoidal
     * rule in ln s converges geometrically, and its positive weights keep the sum a valid covariance.
     */
    private static DoubleUnaryOperator gammaMixture(double nu) {
        double step = QUADRATURE_STEP * Math.min(2, 3 / Math.sqrt(nu));
        double[] logs = DoubleStream.iterate(
                        Math.log(MAX_EXPONENT + 3 * nu),
                        t -> nu * (t - Math.log(nu) + 1) > MIN_LOG_WEIGHT,
                        t -> t - step)
                .toArray();
        double[] weights =
                Arrays.stream(logs).map(t -> Math.exp(nu * t - Math.exp(t))).toArray();
        double[] rates = Arrays.stream(logs).map(t -> Math.exp(-t) / 4).toArray();
        double total = Arrays.stream(weights).sum();
        return z -> {
            double sum = 0;
            for (int k = 0; k < rates.length && rates[k] * z * z < MAX_EXPONENT; k++) {
                sum += weights[k] * Math.exp(-rates[k] * z * z);
            }
            return sum / total;
        };
    }

    private static double distance(double[] offset) {
        return Math.sqrt(Vectors.dot(offset, offset));
    }
}

package io.betapoint.coordinator.evaluation;

import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Measures the noise of g from its values, be it from single precision, from rounding or from a solver's tolerance.
 *
 * <p>One call, far closer to a point than the differences of its gradient, shows whether that gradient predicts g. Only
 * if it does not is the noise measured, from high-order differences along a line as Moré and Wild (2011) do.
 */
final class NoiseProbe {
    /** The distance of the one call, in standard deviations. It is about the resolution of a float. */
    private static final double PROBE_STEP = 5e-7;

    /** A forward difference of an exact model predicts to this share of the slope, up to a curvature of about 8. */
    private static final double MAX_PREDICTION_ERROR = 2e-3;

    /** Less noise, in standard deviations, changes a curvature by under 0.01 even at the step for exact models. */
    private static final double MIN_RESOLUTION = 5e-10;

    /**
     * The spacings to try, each for steps in g too wide for the one before. The last line spans 0.4 standard
     * deviations.
     */
    private static final double[] SPACINGS = {3e-4, 3.6e-3, 4.3e-2};

    /** The points in spacings. They are uneven, since even ones can keep step with the rounding and hide it. */
    private static final double[] NODES = {1, 2.13, 2.87, 4.21, 5.07, 5.83, 7.19, 7.93, 9.11};

    /** A difference of this order leaves of a smooth g about the spacing to that power. */
    private static final int ORDER = 4;

    /** Rounding errors are at most 1.7 times their standard deviation. */
    private static final double DEVIATIONS_PER_ERROR = 2;

    private final ValueCache cache;
    private final int output;
    private final double[] u;
    private final int[] variables;
    private final double[] direction;

    NoiseProbe(ValueCache cache, int output, double[] u, int[] variables) {
        this.cache = cache;
        this.output = output;
        this.u = u;
        this.variables = variables;
        // The direction is fixed, so that a journal holds the points and the modes of a system share them.
        this.direction = Vectors.replace(new double[u.length], variables, new RandomStream(1).normal(variables.length));
    }

    /** The change of g over the probe's step, per standard deviation. */
    double[] slope() {
        double[] values = values(0, PROBE_STEP);
        return new double[] {(values[1] - values[0]) / PROBE_STEP};
    }

    /** The most by which a value may be off, given the gradient by the probe's variables. Zero for an exact model. */
    double error(double[] gradient) {
        double slope = Vectors.norm(gradient);
        double miss = Math.abs(slope()[0] - Vectors.dot(gradient, Vectors.select(direction, variables)));
        if (!Double.isFinite(miss) || miss < MAX_PREDICTION_ERROR * slope) {
            return 0;
        }
        for (double spacing : SPACINGS) {
            double[] ends = values(0, spacing * NODES[NODES.length - 1]);
            double[] line = ends[0] == ends[1] ? new double[NODES.length] : values(Vectors.times(spacing, NODES));
            long changes = IntStream.range(1, line.length)
                    .filter(k -> line[k] != line[k - 1])
                    .count();
            if (changes >= line.length - 3) {
                double error = DEVIATIONS_PER_ERROR * deviation(line);
                return Double.isFinite(error) && error > MIN_RESOLUTION * slope ? error : 0;
            }
        }
        return 0;
    }

    /** The root mean square of the divided differences, each scaled so that it has the variance of one value. */
    private static double deviation(double[] line) {
        double sum = 0;
        for (int first = 0; first + ORDER < line.length; first++) {
            double[] weights = new double[ORDER + 1];
            Arrays.fill(weights, 1);
            for (int j = 0; j <= ORDER; j++) {
                for (int k = 0; k <= ORDER; k++) {
                    weights[j] /= j == k ? 1 : NODES[first + j] - NODES[first + k];
                }
            }
            double difference = Vectors.dot(Vectors.unit(weights), Arrays.copyOfRange(line, first, first + ORDER + 1));
            sum += difference * difference;
        }
        return Math.sqrt(sum / (line.length - ORDER));
    }

    private double[] values(double... distances) {
        List<double[]> points = Arrays.stream(distances)
                .mapToObj(distance -> Vectors.plus(u, distance, direction))
                .toList();
        return cache.valuesOrNaN(PointBatch.of(points), output, "model calls");
    }
}

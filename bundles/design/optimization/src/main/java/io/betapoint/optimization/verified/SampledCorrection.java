package io.betapoint.optimization.verified;

import io.betapoint.api.design.Response;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What sampling adds to a first-order index, as a function of the design's coordinates. It is a constant, unless the
 * surface is so curved that the design point misjudges which variables help. Immutable.
 */
final class SampledCorrection implements Response {
    static final SampledCorrection NONE = new SampledCorrection(0, new double[0], new double[0], new double[0]);

    /** A coordinate that moved by less than this share of the largest step shows the others' effect, not its own. */
    private static final double MIN_SHARE_OF_STEP = 0.3;

    /** Slopes still hold after a step over which they have changed beta by less than this, which is 3% of pf. */
    private static final double NEAR = 0.01;

    private final double constant;
    private final double[] center;
    private final double[] slopes;
    private final double[] bends;

    private SampledCorrection(double constant, double[] center, double[] slopes, double[] bends) {
        this.constant = constant;
        this.center = center;
        this.slopes = slopes;
        this.bends = bends;
    }

    SampledCorrection plus(double change) {
        return new SampledCorrection(constant + change, center, slopes, bends);
    }

    boolean hasSlopesNear(double[] y) {
        return slopes.length > 0
                && IntStream.range(0, slopes.length).allMatch(j -> Math.abs(slopes[j] * (y[j] - center[j])) < NEAR);
    }

    /** The constant that this is at a design. */
    SampledCorrection heldAt(double[] y) {
        return NONE.plus(value(y));
    }

    /** The same value at a design, with these slopes. Where they have fallen since the last design, it bends down. */
    SampledCorrection withSlopes(double[] y, double[] newSlopes) {
        double[] newBends = Arrays.copyOf(bends, newSlopes.length);
        double longest = IntStream.range(0, slopes.length)
                .filter(j -> newSlopes[j] != 0)
                .mapToDouble(j -> Math.abs(y[j] - center[j]))
                .max()
                .orElse(0);
        for (int j = 0; j < slopes.length; j++) {
            if (Math.abs(y[j] - center[j]) > Math.max(1e-3, MIN_SHARE_OF_STEP * longest)) {
                newBends[j] = Math.max(0, (slopes[j] - newSlopes[j]) / (y[j] - center[j]));
            }
        }
        return new SampledCorrection(value(y), y, newSlopes, newBends);
    }

    @Override
    public double value(double[] y) {
        double sum = constant;
        for (int j = 0; j < slopes.length; j++) {
            sum += (slopes[j] - bends[j] * (y[j] - center[j]) / 2) * (y[j] - center[j]);
        }
        return sum;
    }

    @Override
    public double[] gradient(double[] y) {
        double[] gradient = new double[y.length];
        for (int j = 0; j < slopes.length; j++) {
            gradient[j] = slopes[j] - bends[j] * (y[j] - center[j]);
        }
        return gradient;
    }
}

package io.betapoint.algorithms.designpoint;

import io.betapoint.api.Warning;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Looks around a start at which g has no slope, for a point at which it has moved. */
public final class StationaryStart {
    /** A start without a slope is a sign of symmetry, and so of mirrored design points. */
    public static final Warning WARNING = new Warning(
            "stationary-start",
            "g has no slope at the start, so the search began beside it; there may be other design points as near as"
                    + " this one");

    private static final int DIRECTIONS = 4;

    private StationaryStart() {}

    /** On the smallest sphere that has one, the point that goes furthest toward zero; else any that differs. */
    public static Optional<double[]> from(Linearization start, ToDoubleFunction<double[]> g, long seed) {
        NormalStream random = new NormalStream(seed);
        double towardZero = start.value() > 0 ? -1 : 1;
        double[] best = null;
        double mostProgress = Double.NEGATIVE_INFINITY;
        for (int radius = 1; radius <= 8 && mostProgress <= 0; radius *= 2) {
            for (int k = 0; k < DIRECTIONS; k++) {
                double[] direction = random.direction(start.u().length);
                for (int side = -1; side <= 1; side += 2) {
                    double[] probe = Vectors.plus(start.u(), (double) side * radius, direction);
                    double progress = towardZero * (g.applyAsDouble(probe) - start.value());
                    if (Double.isFinite(progress) && progress != 0 && progress > mostProgress) {
                        mostProgress = progress;
                        best = probe;
                    }
                }
            }
        }
        return Optional.ofNullable(best);
    }
}

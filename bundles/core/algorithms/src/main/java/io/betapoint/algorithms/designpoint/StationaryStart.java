package io.betapoint.algorithms.designpoint;

import io.betapoint.api.Warning;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds a new start for a search when the gradient of g is zero at the given one, by probing on growing spheres. */
public final class StationaryStart {
    /** A start without a slope suggests a symmetric g, which may have further design points at the same distance. */
    public static final Warning WARNING = new Warning(
            "stationary-start",
            "g has no slope at the start, so the search began beside it; there may be other design points as near as"
                    + " this one");

    /** The random directions tried on each sphere, both ways. Eight calls are few beside a search's gradients. */
    private static final int DIRECTIONS = 4;

    /** The spheres double up to this radius, beyond which a half-space has a probability below 1e-15. */
    private static final int MAX_RADIUS = 8;

    private StationaryStart() {}

    /**
     * Returns the probe at which g moves furthest toward zero, on the smallest sphere that has one. If there is none,
     * it returns a probe at which g differs at all, and empty if g is constant.
     */
    public static Optional<double[]> from(Linearization start, TrialFunction g, long seed) {
        NormalStream random = new NormalStream(seed);
        double towardZero = start.value() > 0 ? -1 : 1;
        double[] best = null;
        double mostProgress = Double.NEGATIVE_INFINITY;
        for (int radius = 1; radius <= MAX_RADIUS && mostProgress <= 0; radius *= 2) {
            List<double[]> probes = new ArrayList<>();
            for (int k = 0; k < DIRECTIONS; k++) {
                double[] direction = random.direction(start.u().length);
                probes.add(Vectors.plus(start.u(), -radius, direction));
                probes.add(Vectors.plus(start.u(), radius, direction));
            }
            g.expect(probes);
            for (double[] probe : probes) {
                double progress = towardZero * (g.value(probe) - start.value());
                if (Double.isFinite(progress) && progress != 0 && progress > mostProgress) {
                    mostProgress = progress;
                    best = probe;
                }
            }
        }
        return Optional.ofNullable(best);
    }
}

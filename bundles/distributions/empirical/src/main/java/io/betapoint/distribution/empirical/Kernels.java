package io.betapoint.distribution.empirical;

import io.betapoint.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An equal mixture of normal distributions. */
final class Kernels {
    private static final int KNOTS_PER_BANDWIDTH = 16;
    private static final int TAIL = 20;

    /** A kernel this many bandwidths further away than the nearest one adds nothing that a double could hold. */
    private static final int CUTOFF = 9;

    private final double[] centres;
    private final double bandwidth;

    Kernels(double[] sortedCentres, double bandwidth) {
        this.centres = sortedCentres;
        this.bandwidth = bandwidth;
    }

    /** The map from x to u, exact at knots near the centres. A sample then costs the same for any number of values. */
    Spline tabulate() {
        List<Spline.Knot> knots = new ArrayList<>();
        double step = bandwidth / KNOTS_PER_BANDWIDTH;
        double x = centres[0] - TAIL * bandwidth;
        for (int k = 0; k < centres.length; k++) {
            x = Math.max(x, centres[k] - (k == 0 ? TAIL : 6) * bandwidth);
            for (; x < centres[k] + (k == centres.length - 1 ? TAIL : 6) * bandwidth; x += step) {
                Spline.Knot knot = knot(x);
                if (knots.isEmpty() || knot.y() > knots.get(knots.size() - 1).y()) {
                    knots.add(knot);
                }
            }
        }
        return new Spline(knots);
    }

    private Spline.Knot knot(double x) {
        int n = centres.length;
        int from = countBelow(Math.min(x, centres[n - 1]) - CUTOFF * bandwidth);
        int to = countBelow(Math.max(x, centres[0]) + CUTOFF * bandwidth);
        double below = from;
        double above = n - to;
        double density = 0;
        for (int k = from; k < to; k++) {
            double z = (x - centres[k]) / bandwidth;
            double tail = StandardNormal.cdf(-Math.abs(z));
            below += z < 0 ? tail : 1 - tail;
            above += z < 0 ? 1 - tail : tail;
            density += StandardNormal.density(z);
        }
        double u = StandardNormal.fromTails(below / n, above / n);
        return new Spline.Knot(x, u, density / (n * bandwidth * StandardNormal.density(u)));
    }

    private int countBelow(double x) {
        int found = Arrays.binarySearch(centres, x);
        return found >= 0 ? found : -found - 1;
    }
}

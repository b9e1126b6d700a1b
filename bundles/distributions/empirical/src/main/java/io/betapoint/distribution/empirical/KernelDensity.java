package io.betapoint.distribution.empirical;

import io.betapoint.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A mixture of normal distributions with equal weights, whose common standard deviation is the bandwidth. */
final class KernelDensity {
    /**
     * The map bends over about one bandwidth, so knots this close resolve it. The tests compare it with the exact
     * mixture.
     */
    private static final int KNOTS_PER_BANDWIDTH = 16;

    /** How far the knots extend beyond the outer centres. There |u| is at least 20, and the map is nearly straight. */
    private static final int TAIL_BANDWIDTHS = 20;

    /** Kernels further away than this count as wholly below or above x, since Phi(-9) = 1e-19 is lost in rounding. */
    private static final int CUTOFF_BANDWIDTHS = 9;

    /**
     * How far the knots extend into a gap between centres. A kernel has only Phi(-6) = 1e-9 of its mass beyond that.
     */
    private static final int GAP_BANDWIDTHS = 6;

    private final double[] centres;
    private final double bandwidth;

    KernelDensity(double[] sortedCentres, double bandwidth) {
        this.centres = sortedCentres;
        this.bandwidth = bandwidth;
    }

    /**
     * Returns a spline of u = Phi^-1(F(x)), exact at its knots. A sample then needs one search, and no sum over all
     * values.
     */
    MonotoneSpline tabulate() {
        List<MonotoneSpline.Knot> knots = new ArrayList<>();
        double step = bandwidth / KNOTS_PER_BANDWIDTH;
        double x = centres[0] - TAIL_BANDWIDTHS * bandwidth;
        for (int k = 0; k < centres.length; k++) {
            x = Math.max(x, centres[k] - (k == 0 ? TAIL_BANDWIDTHS : GAP_BANDWIDTHS) * bandwidth);
            for (;
                    x < centres[k] + (k == centres.length - 1 ? TAIL_BANDWIDTHS : GAP_BANDWIDTHS) * bandwidth;
                    x += step) {
                MonotoneSpline.Knot knot = knot(x);
                if (knots.isEmpty() || knot.y() > knots.get(knots.size() - 1).y()) {
                    knots.add(knot);
                }
            }
        }
        return new MonotoneSpline(knots);
    }

    private MonotoneSpline.Knot knot(double x) {
        int n = centres.length;
        int from = countBelow(Math.min(x, centres[n - 1]) - CUTOFF_BANDWIDTHS * bandwidth);
        int to = countBelow(Math.max(x, centres[0]) + CUTOFF_BANDWIDTHS * bandwidth);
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
        return new MonotoneSpline.Knot(x, u, density / (n * bandwidth * StandardNormal.density(u)));
    }

    private int countBelow(double x) {
        int found = Arrays.binarySearch(centres, x);
        return found >= 0 ? found : -found - 1;
    }
}

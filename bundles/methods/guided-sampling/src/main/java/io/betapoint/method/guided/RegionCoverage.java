package io.betapoint.method.guided;

import io.betapoint.algorithms.region.FailureRegion;
import io.betapoint.algorithms.region.RegionSearch;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Tells whether a region that the search has found since a surrogate was built is one that the surrogate lacks. */
final class RegionCoverage {
    /** A point this far beyond a design point is in its region, since the search places it to 0.1. */
    private static final double INSIDE = 0.15;

    /** A part of this size is too small for the check to be sure of meeting, and too large to leave out. */
    private static final double MIN_SHARE = 0.015;

    /** The check samples wherever the surrogate gives the event a chance above this. */
    private static final double UNSURE = 0.05;

    /** These give such a part to about 30%. They cost no model call. */
    private static final int SAMPLES = 300;

    /**
     * A tangent plane of a convex surface also seems to add such a part. This many model calls in it tell which it is.
     */
    private static final int TESTS = 8;

    private RegionCoverage() {}

    /** Kriging that covers all variables has often learned a region before the search meets it. */
    static boolean lacksDesignPoint(FailureRegion region, SystemSurrogate surrogate) {
        if (!region.isMinimum()) {
            return false;
        }
        double[] u = Vectors.plus(region.nearestPoint(), INSIDE, region.inward());
        Forecast forecast = surrogate.forecast(surrogate.space().coordinates(u));
        return !(forecast.branch().isKriging() && forecast.mean() < -forecast.std());
    }

    /**
     * Whether the event has a part of the probability at this beta within a region's planes, where the surrogate is
     * safe. A mode whose design point lies within another's region still adds a wedge beside it.
     */
    static boolean lacksWedge(FailureRegion region, SystemSurrogate surrogate, double beta, RegionSearch search) {
        double least = MIN_SHARE * StandardNormal.cdf(-beta);
        if (StandardNormal.cdf(-region.beta()) <= least) {
            return false;
        }
        double[] centre = region.nearestPoint();
        IntFunction<double[]> point = k -> Vectors.plus(
                centre, 1, new RandomStream(Seeds.derive(Arrays.hashCode(centre), k)).normal(centre.length));
        double[] weights = new double[SAMPLES];
        for (int k = 0; k < SAMPLES; k++) {
            double[] u = point.apply(k);
            if (region.distance(u) < 0 && surrogate.chance(surrogate.space().coordinates(u)) < UNSURE) {
                weights[k] = Math.exp(Vectors.dot(centre, centre) / 2 - Vectors.dot(centre, u)) / SAMPLES;
            }
        }
        double probability = Arrays.stream(weights).sum();
        if (!(probability > least)) {
            return false;
        }
        RandomStream random = new RandomStream(Arrays.hashCode(centre));
        double[] shares = Vectors.times(1 / probability, weights);
        int[] chosen = IntStream.generate(() -> random.choice(shares))
                .limit(TESTS)
                .distinct()
                .toArray();
        long occurring = Arrays.stream(search.archive().callWithoutKeeping(chosen.length, k -> point.apply(chosen[k])))
                .filter(outputs ->
                        !Double.isNaN(outputs[0]) && search.event().side().holds(outputs[0]))
                .count();
        return probability * (double) occurring / chosen.length > least;
    }
}

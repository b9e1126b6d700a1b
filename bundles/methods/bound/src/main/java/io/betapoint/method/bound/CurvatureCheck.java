package io.betapoint.method.bound;

import io.betapoint.algorithms.region.BoundedSearch;
import io.betapoint.algorithms.region.FailureRegion;
import io.betapoint.algorithms.region.Observation;
import io.betapoint.api.method.Context;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tests the regions whose surface bends toward the origin in many directions. Such a region may hold most of its
 * probability far to the side of its design point, where a few importance samples would miss it. So points short of the
 * bound's beta, with extra scatter to the sides, must all be safe.
 */
final class CurvatureCheck {
    /**
     * With this variance to the sides, 8% or more of the points fail outside a sphere in 3 or more variables whose
     * probability is 1e-3, and about a fifth if it has 8 or more.
     */
    private static final double SIDE_VARIANCE = 2;

    /** The points stay this far short of the bound's beta, so that mild curvature passes. */
    private static final double SHORTFALL = 0.7;

    /** These miss a fifth of the points less than once in 1,000 runs. */
    private static final int POINTS = 32;

    private final BoundedSearch search;
    private final List<double[]> points = new ArrayList<>();

    CurvatureCheck(BoundedSearch search, double beta, Context context) {
        this.search = search;
        RandomStream random = new RandomStream(context.nextSeed());
        for (FailureRegion region : search.regions()) {
            for (int k = 0; k < POINTS && region.isCurved(); k++) {
                points.add(point(region, Math.max(0, beta - SHORTFALL), random));
            }
        }
    }

    private static double[] point(FailureRegion region, double along, RandomStream random) {
        double[] axis = region.inward();
        double[] u = random.normal(axis.length);
        for (int i : region.support()) {
            u[i] *= Math.sqrt(SIDE_VARIANCE);
        }
        return Vectors.plus(u, along - Vectors.dot(u, axis), axis);
    }

    int count() {
        return points.size();
    }

    /** Calls the model, and returns the points that fail. */
    List<Observation> failures() {
        double[][] outputs = search.archive().callWithoutKeeping(points.size(), points::get);
        return IntStream.range(0, outputs.length)
                .mapToObj(k -> new Observation(points.get(k), outputs[k]))
                .filter(search.event()::occurs)
                .toList();
    }
}

package io.betapoint.method.bound;

import io.betapoint.algorithms.region.BoundedSearch;
import io.betapoint.algorithms.region.FailureRegion;
import io.betapoint.algorithms.region.Observation;
import io.betapoint.api.method.Context;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tests the outputs whose surface bends toward the origin in many directions. Most of the probability may then lie far
 * to the side of every known design point, where a few importance samples would miss it. So points short of the bound's
 * beta, with extra scatter to the sides, must not fail well outside the known planes.
 */
final class CurvatureCheck {
    /**
     * With this variance to the sides, a tenth or more of the points fail outside a sphere in 8 or more variables whose
     * probability is that of the bound, down to 1e-6. Planes enclose a sphere in fewer variables.
     */
    private static final double SIDE_VARIANCE = 2;

    /** The points stay this far short of the bound's beta, so that mild curvature passes. */
    private static final double SHORTFALL = 0.7;

    /** These miss a tenth of the points about once in 1,000 runs. */
    private static final int POINTS = 64;

    /** One or two planes of an output are a flat mode, or its two signs. More may be tangents of one round surface. */
    private static final int MIN_TANGENTS = 3;

    private final BoundedSearch search;
    private final List<double[]> points = new ArrayList<>();

    CurvatureCheck(BoundedSearch search, double beta, Context context) {
        this.search = search;
        RandomStream random = new RandomStream(context.nextSeed());
        Map<Integer, List<FailureRegion>> byOutput = bentRegions(search.regions()).stream()
                .collect(Collectors.groupingBy(CurvatureCheck::output, TreeMap::new, Collectors.toList()));
        for (List<FailureRegion> regions : byOutput.values()) {
            for (int k = 0; k < POINTS; k++) {
                points.add(point(regions.get(k % regions.size()), Math.max(0, beta - SHORTFALL), random));
            }
        }
    }

    /** The regions that are curved, or have a design point and are one of several tangents in many variables. */
    static List<FailureRegion> bentRegions(List<FailureRegion> regions) {
        return regions.stream()
                .filter(region -> region.isCurved()
                        || (region.isMinimum()
                                && !region.hasFewVariables()
                                && tangents(region, regions) >= MIN_TANGENTS))
                .toList();
    }

    private static long tangents(FailureRegion region, List<FailureRegion> regions) {
        return regions.stream()
                .filter(other -> output(other) == output(region)
                        && region.sharesVariables(other.planes().get(0)))
                .limit(MIN_TANGENTS)
                .count();
    }

    private static int output(FailureRegion region) {
        return region.planes().get(0).output();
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

    /** Calls the model, and returns the points that fail well outside all planes. */
    List<Observation> failures() {
        double[][] outputs = search.archive().callWithoutKeeping(points.size(), points::get);
        List<FailureRegion> regions = search.regions();
        return IntStream.range(0, outputs.length)
                .mapToObj(k -> new Observation(points.get(k), outputs[k]))
                .filter(search.event()::occurs)
                .filter(call ->
                        regions.stream().allMatch(region -> region.distance(call.u()) > BoundSamples.COVERED_DISTANCE))
                .toList();
    }
}

package io.betapoint.algorithms.region;

import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Tells the regions that can add to pf from those that are too far out. */
final class RegionRelevance {
    /** A region whose beta is within this of the reach counts: at a beta of 3 it may hold 0.02% of pf. */
    static final double RELEVANT = 2;

    /** Each test fails more often than not in a region that matters, so this many seldom miss it. */
    private static final int INWARD_TESTS = 4;

    private final RareEvent event;
    private final RegionCatalogue catalogue;
    private final CallArchive archive;
    private final RandomStream random;
    private final Map<FailureRegion, Boolean> reachesInward = new HashMap<>();

    RegionRelevance(RareEvent event, RegionCatalogue catalogue, CallArchive archive, RandomStream random) {
        this.event = event;
        this.catalogue = catalogue;
        this.archive = archive;
        this.random = random;
    }

    /** The regions that may hold a part of a probability with this reliability index, nearest first. */
    List<FailureRegion> select(double beta) {
        double limit = beta + RELEVANT;
        return catalogue.regions().stream()
                .filter(region -> !region.isRepeat())
                .filter(region -> region.beta() < limit || (region.isMinimum() && reachesInward(region, limit)))
                .sorted(FailureRegion.DESIGN_POINTS_FIRST)
                .toList();
    }

    /** In many variables a region may be likely although its design point is far, since ordinary scatter adds to it. */
    private boolean reachesInward(FailureRegion region, double limit) {
        int size = region.support().length;
        return size > RegionCatalogue.MAX_POLYHEDRAL_SUPPORT
                && reachesInward.computeIfAbsent(region, key -> {
                    double[] axis = Vectors.unit(region.nearestPoint());
                    // The squared radius is two of its standard deviations above the usual one.
                    double spread = Math.sqrt(1 + 2 * Math.sqrt(2.0 / size));
                    List<double[]> points = Stream.generate(() -> Vectors.times(spread, random.normal(axis.length)))
                            .limit(INWARD_TESTS)
                            .map(u -> Vectors.plus(u, limit - RELEVANT / 2 - Vectors.dot(u, axis), axis))
                            .toList();
                    return archive.call(points).stream()
                            .filter(event::occurs)
                            .anyMatch(call -> catalogue.regions().stream()
                                    .noneMatch(other -> other.beta() < limit && other.distance(call.u()) < 0));
                });
    }
}

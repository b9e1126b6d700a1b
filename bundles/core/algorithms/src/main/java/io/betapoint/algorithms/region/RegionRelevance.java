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

    private final Map<FailureRegion, Boolean> reachesInward = new HashMap<>();

    RegionRelevance(RareEvent event, RegionCatalogue catalogue, CallArchive archive) {
        this.event = event;
        this.catalogue = catalogue;
        this.archive = archive;
    }

    /** The regions that may hold a part of a probability with this reliability index, nearest first. */
    List<FailureRegion> select(double beta) {
        double limit = beta + RELEVANT;
        testInward(limit);
        return catalogue.regions().stream()
                .filter(region -> !region.isRepeat())
                .filter(region -> region.beta() < limit || reachesInward.getOrDefault(region, false))
                .sorted(FailureRegion.DESIGN_POINTS_FIRST)
                .toList();
    }

    /** Under {@code --batch}, lets the calls of {@link #select} go out with the next ones. Returns their number. */
    int sendAhead(double beta) {
        if (!archive.rounds().isShared()) {
            return 0;
        }
        List<double[]> points = testPoints(untested(beta + RELEVANT), beta + RELEVANT);
        archive.expect(points.size(), points::get);
        return points.size();
    }

    private List<FailureRegion> untested(double limit) {
        return catalogue.regions().stream()
                .filter(region -> !region.isRepeat() && region.isMinimum() && !region.hasFewVariables())
                .filter(region -> region.beta() >= limit && !reachesInward.containsKey(region))
                .toList();
    }

    /** In many variables a region may be likely although its design point is far, since ordinary scatter adds to it. */
    private void testInward(double limit) {
        List<FailureRegion> untested = untested(limit);
        List<Observation> calls = archive.call(testPoints(untested, limit));
        for (int k = 0; k < untested.size(); k++) {
            reachesInward.put(
                    untested.get(k),
                    calls.subList(k * INWARD_TESTS, (k + 1) * INWARD_TESTS).stream()
                            .filter(event::occurs)
                            .anyMatch(call -> catalogue.regions().stream()
                                    .noneMatch(other -> other.beta() < limit && other.distance(call.u()) < 0)));
        }
    }

    private List<double[]> testPoints(List<FailureRegion> regions, double limit) {
        return regions.stream().flatMap(region -> testPoints(region, limit)).toList();
    }

    private Stream<double[]> testPoints(FailureRegion region, double limit) {
        RandomStream random = catalogue.gradients().randomAt(region.nearestPoint());
        double[] axis = Vectors.unit(region.nearestPoint());
        // The squared radius is two of its standard deviations above the usual one.
        double spread = Math.sqrt(1 + 2 * Math.sqrt(2.0 / region.support().length));
        return Stream.generate(() -> Vectors.times(spread, random.normal(axis.length)))
                .limit(INWARD_TESTS)
                .map(u -> Vectors.plus(u, limit - RELEVANT / 2 - Vectors.dot(u, axis), axis));
    }
}

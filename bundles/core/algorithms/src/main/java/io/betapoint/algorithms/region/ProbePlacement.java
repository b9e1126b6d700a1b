package io.betapoint.algorithms.region;

import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;

/** Moves a probe out of the known regions, where its failure would show nothing new and could hide another's. */
final class ProbePlacement {
    /** A probe stays this far from a region, in standard deviations, but at most a third of the region's beta. */
    private static final double CLEARANCE = 1;

    /** A close probe keeps at least this share of the clearance, which is more than the error of a plane. */
    private static final double MIN_CLOSENESS = 0.15;

    /** Leaving one region may lead into another. With hundreds of regions this many sweeps still end outside all. */
    private static final int MAX_SWEEPS = 40;

    /** Only the first sweeps move to a random place on the safe side; the later ones must settle. */
    private static final int RANDOM_SWEEPS = 1;

    /** Variables that bend a surface toward the probe are scaled down by this factor in each sweep. */
    private static final double CONTRACTION = 0.9;

    /** A probe that has failed this often is scaled down at each further attempt, which ends the search for sure. */
    private static final int FULL_ATTEMPTS = 4;

    /** By this attempt a probe has been scaled to a tenth, and is an ordinary sample. */
    static final int MAX_ATTEMPTS = 26;

    private ProbePlacement() {}

    static double[] place(Probe probe, int dimension, double reach, List<FailureRegion> regions) {
        double scale = Math.pow(CONTRACTION, Math.max(0, probe.attempt() - FULL_ATTEMPTS));
        double[] u = Vectors.times(scale, probe.point(dimension, reach));
        RandomStream random = probe.random();
        double limit = reach + Probe.MAX_EXCESS;
        // Half of the probes first stay close beside the known regions, where another may adjoin them.
        boolean close = probe.attempt() == 0 && probe.index() / 2 % 2 == 1;
        double closeness = close ? MIN_CLOSENESS + (1 - MIN_CLOSENESS) * random.uniform() : 1;
        turnOwnVariables(u, regions);
        boolean moved = true;
        for (int sweep = 0; sweep < MAX_SWEEPS && moved; sweep++) {
            clip(u, limit, random);
            moved = false;
            for (FailureRegion region : regions) {
                // A region much nearer than the reach is far smaller than its planes say, and may hide one behind it.
                double leeway = probe.attempt() == 0 ? Math.max(0, reach - region.beta() - CLEARANCE / 2) : 0;
                double clearance = closeness * Math.min(CLEARANCE, Math.max(reach, region.beta()) / 3);
                double deficit = clearance - leeway - region.distanceFromParaboloid(u);
                if (deficit > 0) {
                    moved = true;
                    TangentPlane plane = region.furthestPlane(u);
                    double extra = sweep < RANDOM_SWEEPS && !close ? random.uniform() * reach : clearance / 10;
                    double room =
                            Math.max(0, plane.beta() + limit + Math.sqrt(plane.support().length) - plane.distance(u));
                    plane.advance(u, -Math.min(deficit + extra, room));
                    if (region.isCurved() && sweep >= RANDOM_SWEEPS) {
                        contract(u, region, plane);
                    }
                }
            }
        }
        clip(u, limit, random);
        return u;
    }

    /**
     * Leaves each region by the variables that it has to itself, where it shares others. Leaving a link of a chain
     * along its normal would lower the common load, and so make the unknown links safe too.
     */
    private static void turnOwnVariables(double[] u, List<FailureRegion> regions) {
        List<FailureRegion> minima =
                regions.stream().filter(FailureRegion::isMinimum).toList();
        if (minima.size() < 2) {
            return;
        }
        int[] users = new int[u.length];
        minima.forEach(region -> Arrays.stream(region.planes().get(0).support()).forEach(i -> users[i]++));
        for (FailureRegion region : minima) {
            TangentPlane plane = region.planes().get(0);
            if (region.distance(u) < CLEARANCE && Arrays.stream(plane.support()).anyMatch(i -> users[i] > 1)) {
                Arrays.stream(plane.support())
                        .filter(i -> users[i] == 1)
                        .forEach(i -> u[i] = Math.copySign(u[i], -plane.alpha()[i]));
            }
        }
    }

    /** Scales the region's variables toward the plane's axis. */
    private static void contract(double[] u, FailureRegion region, TangentPlane plane) {
        double before = plane.distance(u);
        for (int i : region.support()) {
            u[i] *= CONTRACTION;
        }
        plane.advance(u, plane.distance(u) - before);
    }

    /** The limit varies a little, since equal values would tie like modes, and a tie has no gradient. */
    private static void clip(double[] u, double limit, RandomStream random) {
        for (int i = 0; i < u.length; i++) {
            if (Math.abs(u[i]) > limit) {
                u[i] = Math.copySign(limit - random.uniform() / 2, u[i]);
            }
        }
    }
}

package io.betapoint.coordinator.discrete;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.LimitState;
import io.betapoint.coordinator.evaluation.SharedRounds;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The directions in which some state has been seen to fail. From values alone a search follows one mode, and does not
 * see another that the first one hides, so every state is tried in each of these directions.
 */
final class KnownRegions {
    /** In standard deviations. A point stays this far from a known plane, where its failure would show nothing new. */
    static final double CLEARANCE = 1;

    /** Planes whose normals have this cosine, and whose betas are near, belong to one region. */
    static final double SAME_DIRECTION = 0.95;

    /** Each costs a call in every state. */
    private static final int MAX_DIRECTIONS = 24;

    /** A region this much further out than a state's nearest one adds less than 2% to its pf. */
    private static final double RELEVANT_EXCESS = 2;

    private static final int BISECTIONS = 6;

    /** In standard deviations. A bracket whose failing end is this much further from its own plane holds a jump. */
    private static final double MAX_GAP = 0.3;

    private final boolean exact;
    private final SharedRounds rounds;
    private final List<double[]> directions = new ArrayList<>();

    /** @param exact whether gradients cost no calls */
    KnownRegions(boolean exact, SharedRounds rounds) {
        this.exact = exact;
        this.rounds = rounds;
    }

    int size() {
        return directions.size();
    }

    /** Adds a direction, unless a known one has at least this cosine with it. */
    void add(double[] direction, double cosine) {
        if (size() < MAX_DIRECTIONS
                && Vectors.norm(direction) > 0
                && directions.stream().allMatch(other -> Vectors.dot(direction, other) < cosine)) {
            directions.add(direction);
        }
    }

    PlaneSearch search(LimitState g, double reach) {
        return new PlaneSearch(g, exact, reach, rounds);
    }

    /** Tries a state in the directions that it has not been tried in, and gives what is then known of it. */
    StatePlanes complete(StatePlanes known, LimitState g, double reach) {
        double radius = Math.min(reach, Math.max(0, known.nearest().beta()) + RELEVANT_EXCESS);
        List<double[]> open = directions.subList(known.directionsTried(), size()).stream()
                .filter(direction -> known.pf() < 1
                        && known.planes().stream()
                                .allMatch(plane -> Vectors.dot(plane.alpha(), direction) < SAME_DIRECTION))
                .map(direction -> Vectors.times(radius, direction))
                .toList();
        values(g, open.stream().map(point -> known.outside(point, CLEARANCE)).toList());
        StatePlanes all = known;
        for (double[] point : open) {
            double[] u = all.outside(point, CLEARANCE);
            all = value(g, u) <= 0 ? explain(all, g, u, reach) : all;
        }
        return all.triedIn(size());
    }

    /**
     * Follows a point that fails outside the known planes. It leads to a new plane; or back to a known one, whose
     * surface bends; or to none, as at a jump, which leaves the state in doubt.
     */
    StatePlanes explain(StatePlanes known, LimitState g, double[] failed, double reach) {
        PlaneSearch search = search(g, reach + 2 * CLEARANCE);
        Optional<RoughPlane> direct = search.from(failed)
                .filter(plane -> plane.settled() && plane.distance(failed) < 0 && isNew(plane, known));
        if (direct.isPresent()) {
            return known.with(direct.get());
        }
        double[] inner = known.outside(new double[failed.length], CLEARANCE);
        double[] outer = failed;
        for (int step = 0; step < BISECTIONS; step++) {
            double[] middle = Vectors.times(0.5, Vectors.plus(inner, 1, outer));
            if (value(g, middle) <= 0) {
                outer = middle;
            } else {
                inner = middle;
            }
        }
        double allowed = MAX_GAP + Math.sqrt(Vectors.squaredDistance(inner, outer));
        Linearization there = search.linearize(outer)
                .filter(plane -> plane.offSurface() <= allowed)
                .orElse(null);
        if (there == null) {
            return known.doubted(StandardNormal.cdf(-Math.min(reach, Vectors.norm(outer))));
        }
        // A search may leave a mode for another that has smaller values, so the tangent stands in where it does.
        return search.from(outer)
                .filter(plane -> plane.settled() && isNew(plane, known))
                .or(() -> Optional.of(new RoughPlane(there.alpha(), there.beta(), false))
                        .filter(plane -> isNew(plane, known)))
                .map(known::with)
                .orElse(known);
    }

    private static boolean isNew(RoughPlane found, StatePlanes known) {
        return known.planes().stream()
                .noneMatch(plane -> Vectors.dot(plane.alpha(), found.alpha()) > SAME_DIRECTION
                        && plane.beta() < found.beta() + CLEARANCE / 2);
    }

    /** NaN where the model has no value, as it may far out. */
    static double value(LimitState g, double[] u) {
        try {
            return g.value(u);
        } catch (NotANumberException e) {
            return Double.NaN;
        }
    }

    /** Evaluates points together, with NaN where the model has no value. */
    static double[] values(LimitState g, List<double[]> points) {
        try {
            return g.values(points);
        } catch (NotANumberException e) {
            return points.stream().mapToDouble(u -> value(g, u)).toArray();
        }
    }
}

package io.betapoint.method.phi2;

import io.betapoint.algorithms.designpoint.ForwardingLimitState;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Inexpensive;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.StoppedException;
import io.betapoint.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The tangent plane of one limit state through a life. It is a parabola in time between three design points. Single
 * calls at the interpolated design point test it, and a stretch that fails the test is divided.
 */
final class PlanePath {
    /** The error allowed in beta, which is 2% of pf at a beta of 4. */
    private static final double TOLERANCE = 0.005;

    /** A stretch is divided a little off its middle, so that its three times never share the phase of a season. */
    private static final double DIVISION = Math.sqrt(2) / 3;

    /** Multiples of the golden ratio spread the tests evenly, and fall in step with no period. */
    private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

    /** The tests over a whole life. They cost a costly model about as much as one search. */
    private static final int MODEL_TESTS = 12;

    private static final int FORMULA_TESTS = 200;

    /** One test could lie where the parabola happens to be right. */
    private static final int MIN_TESTS = 3;

    /** A shorter share of the life is taken to hold a jump, and is not divided. */
    private static final double MIN_STRETCH = 1e-4;

    /** Enough for a yearly season over a century, which takes about 20 searches a year. */
    private static final int MAX_SEARCHES = 3000;

    /** An instant is not refined above this beta, a pf of 1e-12, if it is also far safer than the worst one. */
    private static final double NEGLIGIBLE_BETA = 7;

    /** At such betas, this distance is a factor of more than 1e4 in pf. */
    private static final double NEGLIGIBLE_DISTANCE = 2;

    private final DoubleFunction<LimitState> instants;
    private final double end;
    private final Context context;
    private final Set<Warning> warnings;

    /** The nodes of each stretch, by its start. */
    private final NavigableMap<Double, List<InstantPlane>> stretches = new TreeMap<>();

    private double leastBeta = Double.POSITIVE_INFINITY;
    private int searches;

    /**
     * Follows the plane from time 0 to the end.
     *
     * @param warnings takes the doubts of the searches
     * @throws StoppedException if the plane cannot be followed
     */
    PlanePath(DoubleFunction<LimitState> instants, double end, Context context, Set<Warning> warnings) {
        this.instants = instants;
        this.end = end;
        this.context = context;
        this.warnings = warnings;
        // Both ends start from the origin, since different failure regions may govern them.
        follow(search(0, List.of()), search(end, List.of()));
    }

    InstantPlane at(double t) {
        return InstantPlane.interpolated(
                Objects.requireNonNull(stretches.floorEntry(t)).getValue(), t);
    }

    /** The times of the design points that the path goes through. */
    DoubleStream times() {
        return stretches.values().stream().flatMap(List::stream).mapToDouble(node -> node.time);
    }

    int searches() {
        return searches;
    }

    boolean hasDesignPoint() {
        return stretches.values().stream().flatMap(List::stream).anyMatch(InstantPlane::hasDesignPoint);
    }

    private void follow(InstantPlane first, InstantPlane last) {
        if (last.time - first.time < MIN_STRETCH * end) {
            stretches.put(first.time, List.of(first, last));
            return;
        }
        InstantPlane middle = search(first.time + DIVISION * (last.time - first.time), List.of(first, last));
        List<InstantPlane> nodes = List.of(first, middle, last);
        if (nodes.stream().allMatch(InstantPlane::hasDesignPoint) ? passesTests(nodes) : isRemote(nodes)) {
            // A parabola through an instant without a design point would swing far beyond its nodes.
            boolean smooth = nodes.stream().allMatch(InstantPlane::hasDesignPoint);
            stretches.put(first.time, smooth ? nodes : nodes.subList(0, 2));
            stretches.put(middle.time, smooth ? nodes : nodes.subList(1, 3));
        } else {
            follow(first, middle);
            follow(middle, last);
        }
    }

    /** Whether all the nodes are too safe to matter, or all have failed for certain. */
    private boolean isRemote(List<InstantPlane> nodes) {
        return nodes.stream().allMatch(node -> isNegligible(node.beta))
                || nodes.stream().allMatch(node -> node.beta < -NEGLIGIBLE_BETA);
    }

    private boolean isNegligible(double beta) {
        return beta >= StandardNormal.MAX_ABS_U || beta > Math.max(NEGLIGIBLE_BETA, leastBeta + NEGLIGIBLE_DISTANCE);
    }

    private boolean passesTests(List<InstantPlane> nodes) {
        double from = nodes.get(0).time;
        double length = nodes.get(2).time - from;
        int overLife = instants.apply(from).ability(Inexpensive.class).isPresent() ? FORMULA_TESTS : MODEL_TESTS;
        for (int k = 1; k <= Math.max(MIN_TESTS, overLife * length / end); k++) {
            InstantPlane plane = InstantPlane.interpolated(nodes, from + (k * GOLDEN_RATIO) % 1 * length);
            if (!plane.hasDesignPoint()) {
                return false;
            }
            LimitState g = instants.apply(plane.time);
            double error = g.value(plane.designPoint()) / plane.slope;
            if (Math.abs(error) > TOLERANCE + g.precision(plane.designPoint()) / plane.slope
                    && !isNegligible(Math.min(plane.beta, plane.beta + error))
                    && Math.max(plane.beta, plane.beta + error) > -NEGLIGIBLE_BETA) {
                return false;
            }
        }
        return true;
    }

    private InstantPlane search(double t, List<InstantPlane> neighbours) {
        if (++searches > MAX_SEARCHES) {
            throw new StoppedException(new Warning(
                    "time-unresolved",
                    "the limit state varies too quickly in t for phi2 to follow its design point; use auto"));
        }
        LimitState g = instants.apply(t);
        List<InstantPlane> known = new ArrayList<>(neighbours);
        known.removeIf(plane -> !plane.hasDesignPoint());
        double[] start = known.isEmpty()
                ? g.start()
                : InstantPlane.interpolated(known, t).designPoint();
        Search search = context.search(new ForwardingLimitState(g) {
            @Override
            public double[] start() {
                return start.clone();
            }
        });
        InstantPlane plane = search.converged() ? nearest(t, search) : withoutDesignPoint(t, g, search);
        leastBeta = Math.min(leastBeta, plane.beta);
        return plane;
    }

    private InstantPlane nearest(double t, Search search) {
        InstantPlane plane = InstantPlane.of(t, search.designPoints().get(0));
        if (!isNegligible(plane.beta)) {
            warnings.addAll(search.warnings());
            if (search.designPoints().size() > 1) {
                warnings.add(new Warning("several-design-points", "pf counts only the nearest of the design points"));
            }
        }
        return plane;
    }

    private static InstantPlane withoutDesignPoint(double t, LimitState g, Search search) {
        Warning reason = search.warnings().get(0);
        if (!Set.of("no-failure-region", "no-safe-region").contains(reason.code())) {
            throw new StoppedException(
                    new Warning(reason.code(), String.format(Locale.ROOT, "at t = %.4g, %s", t, reason.message())));
        }
        return InstantPlane.certain(t, g.dimension(), reason.code().equals("no-failure-region"));
    }
}

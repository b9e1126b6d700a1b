package io.betapoint.coordinator.discrete;

import io.betapoint.algorithms.region.FarPoints;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Searches the states that the method has not run on for failure regions that their planes do not show. The probes are
 * those of the usual search, shared among the states, and each state gets them as far out as its probability calls for.
 */
final class StateProbing {
    /** States are probed for regions that would hold this share of pf. */
    private static final double RELEVANT_SHARE = 0.02;

    /** All states together get the probes of this many whole searches, but each of the likeliest its minimum. */
    private static final int WHOLE_SEARCHES = 4;

    /** One dense probe in eight meets a flat mode, and the other kinds help, so this many seldom miss one. */
    private static final int MIN_PROBES = 24;

    private static final int LIKELIEST_STATES = 48;

    /** Later states are mostly combinations of values that the likeliest have tried, and get this many. */
    private static final int FEW_PROBES = 6;

    private static final int MAX_STATES = 300;

    /** In standard deviations. A probe stays this far from a known plane, where its failure would show nothing new. */
    private static final double CLEARANCE = 1;

    /** A probe that has led back to a known plane shows that the surface bends, so later ones come nearer. */
    private static final double CONTRACTION = 0.85;

    private static final int BISECTIONS = 6;

    /** Over the last stretch of a bisection, a smooth g falls by less than this many times its mean fall. */
    private static final double MAX_STEEPNESS = 12;

    /** Planes whose normals have this cosine, and whose betas are near, belong to one region. */
    static final double SAME_DIRECTION = 0.95;

    private final StateScreening screening;
    private final long seed;
    private long safe;
    private int states;

    StateProbing(StateScreening screening, long seed) {
        this.screening = screening;
        this.seed = seed;
    }

    /**
     * Probes those of the states that are likely enough.
     *
     * @param directions toward the design points that the method has found in other states
     * @param bias how much nearer than their planes the method has found the surfaces of other states
     */
    void probe(List<ScreenedState> candidates, double pf, List<double[]> directions, double bias) {
        List<ScreenedState> sorted = candidates.stream()
                .sorted(Comparator.comparingDouble(each -> -each.weight()))
                .toList();
        // Many states that are each negligible may share a region, so each is probed as if it stood for all after it.
        double[] fromHere = new double[sorted.size() + 1];
        for (int k = sorted.size() - 1; k >= 0; k--) {
            fromHere[k] = fromHere[k + 1] + sorted.get(k).weight();
        }
        int count = (int) Arrays.stream(fromHere)
                .filter(rest -> rest > RELEVANT_SHARE * pf)
                .count();
        for (int k = 0; k < Math.min(count, MAX_STATES); k++) {
            ScreenedState state = sorted.get(k);
            if (state.roughPf() < 1 && state.beginProbing()) {
                LimitState g = screening.limitState(state.state());
                int share = Math.max(MIN_PROBES, WHOLE_SEARCHES * FarPoints.fullCount(g.dimension()) / count);
                double beta = -StandardNormal.quantile(Math.min(0.5, RELEVANT_SHARE * pf / fromHere[k]));
                double reach = Math.min(StateScreening.MAX_REACH, beta);
                long own = Seeds.derive(seed, -2L - states++);
                List<double[]> points = new ArrayList<>(
                        FarPoints.of(g.dimension(), reach, own, k < LIKELIEST_STATES ? share : FEW_PROBES));
                directions.forEach(direction -> points.add(0, Vectors.times(reach + CLEARANCE / 2, direction)));
                probe(state, g, points, reach, bias);
                checkBend(state, g, reach, bias, new RandomStream(own));
            }
        }
    }

    private void probe(ScreenedState state, LimitState g, List<double[]> points, double reach, double bias) {
        values(
                g,
                points.stream().map(point -> place(point, state.planes(), bias)).toList());
        double scale = 1;
        List<RoughPlane> before = List.copyOf(state.planes());
        for (double[] point : points) {
            double[] first = place(point, before, bias);
            double value = values(g, List.of(first))[0];
            // A point that fails is tried again if the planes or the scale have changed since it was placed.
            double[] u = value <= 0 ? place(Vectors.times(scale, point), state.planes(), bias) : first;
            value = values(g, List.of(u))[0];
            safe += value > 0 ? 1 : 0;
            if (value <= 0) {
                scale *= trace(state, g, u, value, reach) ? 1 : CONTRACTION;
                if (state.isDoubtful()) {
                    return;
                }
            }
        }
    }

    private static double[] place(double[] point, List<RoughPlane> planes, double bias) {
        double[] u = point;
        // Leaving one region may lead into another.
        for (int sweep = 0; sweep < planes.size(); sweep++) {
            double[] before = u;
            for (RoughPlane plane : planes) {
                double deficit = CLEARANCE + bias - plane.distance(u);
                u = deficit > 0 && Double.isFinite(deficit) ? Vectors.plus(u, -deficit, plane.alpha()) : u;
            }
            if (Arrays.equals(u, before)) {
                break;
            }
        }
        return u;
    }

    /** Follows a failed probe to its design point, and returns whether that is a new one. */
    private boolean trace(ScreenedState state, LimitState g, double[] failed, double value, double reach) {
        double[] inner = place(new double[failed.length], state.planes(), 0);
        double[] outer = failed;
        double atInner = values(g, List.of(inner))[0];
        double atOuter = value;
        double meanFall = (atInner - atOuter) / (1 << BISECTIONS);
        for (int step = 0; step < BISECTIONS; step++) {
            double[] middle = Vectors.times(0.5, Vectors.plus(inner, 1, outer));
            double atMiddle = values(g, List.of(middle))[0];
            if (atMiddle <= 0) {
                outer = middle;
                atOuter = atMiddle;
            } else {
                inner = middle;
                atInner = atMiddle;
            }
        }
        boolean smooth = atInner > 0 && Double.isFinite(meanFall) && atInner - atOuter <= MAX_STEEPNESS * meanFall;
        RoughPlane found =
                smooth ? screening.search(g, reach + 2 * CLEARANCE).from(outer).orElse(null) : null;
        if (found == null || !found.settled()) {
            state.doubt(StandardNormal.cdf(-reach));
            return false;
        }
        boolean known = state.planes().stream()
                .anyMatch(plane -> Vectors.dot(plane.alpha(), found.alpha()) > SAME_DIRECTION
                        && plane.beta() < found.beta() + CLEARANCE / 2);
        if (!known) {
            state.planes().add(found);
        }
        return !known;
    }

    /** Many slight curvatures bring a surface far nearer than its plane, which shows at ordinary points before it. */
    private void checkBend(ScreenedState state, LimitState g, double reach, double bias, RandomStream random) {
        RoughPlane plane = state.nearest();
        double level = Math.min(plane.beta() - bias, reach + CLEARANCE) - CLEARANCE;
        List<double[]> points = Stream.generate(() -> random.normal(g.dimension()))
                .limit(2)
                .map(u -> Vectors.plus(u, level - Vectors.dot(u, plane.alpha()), plane.alpha()))
                .filter(u -> state.planes().stream().allMatch(other -> other.distance(u) >= CLEARANCE / 2))
                .toList();
        if (!state.isDoubtful() && Arrays.stream(values(g, points)).anyMatch(value -> value <= 0)) {
            state.doubt(StandardNormal.cdf(-level));
        }
    }

    /** NaN where the model has no value, as it may far out. The other points of the list are evaluated all the same. */
    private static double[] values(LimitState g, List<double[]> points) {
        try {
            return g.values(points);
        } catch (NotANumberException e) {
            return points.size() == 1
                    ? new double[] {Double.NaN}
                    : points.stream().mapToDouble(u -> values(g, List.of(u))[0]).toArray();
        }
    }

    /** What was searched, in words for the result. */
    Optional<String> description() {
        return states == 0
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "searched %,d further state%s for other failure regions: %,d far points outside the known ones were safe",
                        states,
                        states == 1 ? "" : "s",
                        safe));
    }
}

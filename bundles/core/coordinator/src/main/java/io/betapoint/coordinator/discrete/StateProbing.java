package io.betapoint.coordinator.discrete;

import io.betapoint.algorithms.region.FarPoints;
import io.betapoint.api.method.LimitState;
import io.betapoint.coordinator.evaluation.SharedRounds;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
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

    /** One or two variables have few directions, and need only this many each. */
    private static final int PROBES_PER_VARIABLE = 8;

    private static final int LIKELIEST_STATES = 40;

    /** Later states are mostly combinations of values that the likeliest have tried, and get this many. */
    private static final int FEW_PROBES = 4;

    private static final int MAX_STATES = 200;

    /** A probe that has led back to a known plane shows that the surface bends, so later ones come nearer. */
    private static final double CONTRACTION = 0.85;

    private final StateScreening screening;
    private final KnownRegions regions;
    private final SharedRounds rounds;
    private final long seed;
    private final Set<ScreenedState> probed = new HashSet<>();
    private long safe;

    /** How one state is probed. */
    private record Plan(ScreenedState state, LimitState g, double reach, double bias, long seed, int count) {
        List<double[]> points() {
            return FarPoints.of(g.dimension(), reach, seed, count);
        }

        double clearance() {
            return KnownRegions.CLEARANCE + bias;
        }
    }

    StateProbing(StateScreening screening, KnownRegions regions, SharedRounds rounds, long seed) {
        this.screening = screening;
        this.regions = regions;
        this.rounds = rounds;
        this.seed = seed;
    }

    /**
     * Probes those of the states that are likely enough, and have not been probed.
     *
     * @param bias how much nearer than their planes the method has found the surfaces of other states
     */
    void probe(List<ScreenedState> candidates, double pf, double bias) {
        List<Plan> plans = plan(candidates, pf, bias);
        if (rounds.areShared()) {
            rounds.inLockstep(plans.stream()
                    .<Supplier<double[]>>map(plan -> () -> prefetch(plan))
                    .toList());
        }
        for (Plan plan : plans) {
            prefetch(plan);
            probe(plan);
            if (Arrays.stream(KnownRegions.values(plan.g(), bendPoints(plan))).anyMatch(value -> value <= 0)) {
                plan.state().setPlanes(plan.state().planes().doubted(StandardNormal.cdf(-bendLevel(plan))));
            }
        }
    }

    private List<Plan> plan(List<ScreenedState> candidates, double pf, double bias) {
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
        List<Plan> plans = new ArrayList<>();
        for (int k = 0; k < Math.min(count, MAX_STATES); k++) {
            ScreenedState state = sorted.get(k);
            if (state.roughPf() < 1 && probed.add(state)) {
                LimitState g = screening.limitState(state.state());
                int share = Math.max(
                        Math.min(MIN_PROBES, PROBES_PER_VARIABLE * g.dimension()),
                        WHOLE_SEARCHES * FarPoints.fullCount(g.dimension()) / count);
                double beta = -StandardNormal.quantile(Math.min(0.5, RELEVANT_SHARE * pf / fromHere[k]));
                double reach = Math.min(StateScreening.MAX_REACH, beta);
                long own = Seeds.derive(seed, -2L - probed.size());
                plans.add(new Plan(state, g, reach, bias, own, k < LIKELIEST_STATES ? share : FEW_PROBES));
            }
        }
        return plans;
    }

    /** Evaluates a state's points together, as they would be placed if none of them failed. */
    private static double[] prefetch(Plan plan) {
        Stream<double[]> placed =
                plan.points().stream().map(point -> plan.state().planes().outside(point, plan.clearance()));
        return KnownRegions.values(
                plan.g(), Stream.concat(placed, bendPoints(plan).stream()).toList());
    }

    private void probe(Plan plan) {
        ScreenedState state = plan.state();
        StatePlanes before = state.planes();
        double scale = 1;
        for (double[] point : plan.points()) {
            double[] u = before.outside(point, plan.clearance());
            if (KnownRegions.value(plan.g(), u) <= 0) {
                // It is tried again, since the planes or the scale may have changed since it was placed.
                u = state.planes().outside(Vectors.times(scale, point), plan.clearance());
            }
            double value = KnownRegions.value(plan.g(), u);
            safe += value > 0 ? 1 : 0;
            if (value <= 0 && !state.isDoubtful()) {
                int known = state.planes().planes().size();
                state.setPlanes(regions.explain(state.planes(), plan.g(), u, plan.reach()));
                Optional<RoughPlane> found =
                        state.planes().planes().stream().skip(known).findFirst();
                found.ifPresent(plane -> regions.add(
                        plane.alpha(), plane.settled() ? KnownRegions.SAME_DIRECTION : StateScreening.OTHER_MODE));
                scale *= found.filter(RoughPlane::settled).isPresent() ? 1 : CONTRACTION;
            }
        }
    }

    /** Many slight curvatures bring a surface far nearer than its plane, which shows at ordinary points before it. */
    private static List<double[]> bendPoints(Plan plan) {
        double[] alpha = plan.state().planes().nearest().alpha();
        RandomStream random = new RandomStream(plan.seed());
        return Stream.generate(() -> random.normal(alpha.length))
                .limit(alpha.length == 1 ? 0 : 2)
                .map(u -> Vectors.plus(u, bendLevel(plan) - Vectors.dot(u, alpha), alpha))
                .filter(u -> plan.state().planes().planes().stream()
                        .allMatch(other -> other.distance(u) >= KnownRegions.CLEARANCE / 2))
                .toList();
    }

    private static double bendLevel(Plan plan) {
        return Math.min(plan.state().planes().nearest().beta() - plan.clearance(), plan.reach());
    }

    /** What was searched, in words for the result. */
    Optional<String> description() {
        int states = probed.size();
        return states == 0
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "searched %,d further state%s for other failure regions: %,d far points"
                                + " outside the known ones were safe",
                        states,
                        states == 1 ? "" : "s",
                        safe));
    }
}

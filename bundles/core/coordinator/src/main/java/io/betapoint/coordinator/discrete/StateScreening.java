package io.betapoint.coordinator.discrete;

import io.betapoint.api.Analysis;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.SharedRounds;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives states their first-order figures, for a few calls each. No state is screened twice. */
final class StateScreening {
    /** No search goes further than this, where a model may still have values. A plane beyond it is extrapolated. */
    static final double MAX_REACH = 8;

    /** A search goes at least this far, so that a pf near 1 is told from certain failure. */
    private static final double MIN_REACH = 4;

    /** A state is followed until it could hold this share of pf, were it the likeliest one. */
    private static final double RELEVANT_SHARE = 1e-4;

    /** A start nearer the origin than this would give no direction to expect. */
    private static final double MIN_START = 1.5;

    /** So many states are searched in full before a call is spent on telling whether further ones are alike. */
    private static final int MIN_STATES_FOR_SIGNATURES = 32;

    /** Sums in another order differ in their last bits, so values are compared to twelve digits. */
    private static final int ROUNDED_BITS = 12;

    /** A mode's direction turns from state to state, so only one at a smaller cosine counts as another mode's. */
    static final double OTHER_MODE = 0.7;

    private final LimitState whole;
    private final Function<DiscreteState, FixedState> fixed;
    private final KnownRegions regions;
    private final Analysis analysis;
    private final SharedRounds rounds;
    private final CallBudget budget;
    private final Map<DiscreteState, ScreenedState> known = new LinkedHashMap<>();

    /** Each mode's latest design point, from which the next state's search starts. */
    private final Map<Integer, double[]> starts = new HashMap<>();

    /** What was found for each {@linkplain #signature signature}. */
    private final Map<List<Double>, StatePlanes> bySignature = new HashMap<>();

    /** An ordinary point near the surface of the first state. */
    private double[] testPoint = new double[0];

    StateScreening(
            LimitState whole,
            Function<DiscreteState, FixedState> fixed,
            KnownRegions regions,
            Analysis analysis,
            SharedRounds rounds,
            CallBudget budget) {
        this.whole = whole;
        this.fixed = fixed;
        this.regions = regions;
        this.analysis = analysis;
        this.rounds = rounds;
        this.budget = budget;
    }

    Collection<ScreenedState> all() {
        return known.values();
    }

    boolean isKnown(DiscreteState state) {
        return known.containsKey(state);
    }

    FixedState fixed(DiscreteState state) {
        return fixed.apply(state);
    }

    /** The limit state of the free variables in one state. */
    LimitState limitState(DiscreteState state) {
        return new ConditionedLimitState(whole, fixed(state), true);
    }

    private static double reach(double pf) {
        return Math.max(MIN_REACH, Math.min(MAX_REACH, -StandardNormal.quantile(RELEVANT_SHARE * Math.min(1, pf))));
    }

    /** Works on as many items at a time as fill a round, and passes each result on before the next are begun. */
    private <S, T> void inRounds(List<S> items, Function<S, T> work, BiConsumer<S, T> finish) {
        for (int first = 0; first < items.size(); first += analysis.batch()) {
            List<S> part = items.subList(first, Math.min(items.size(), first + analysis.batch()));
            List<T> results = rounds.inLockstep(part.stream()
                    .<Supplier<T>>map(item -> () -> work.apply(item))
                    .toList());
            IntStream.range(0, part.size()).forEach(k -> finish.accept(part.get(k), results.get(k)));
            budget.progress("discrete states", known.size(), known.size() + items.size() - first);
        }
    }

    /**
     * Screens the states, and returns them in the same order.
     *
     * @param pf the figure so far, beside which remote surfaces need not be found
     */
    List<ScreenedState> screen(List<DiscreteState> states, double pf) {
        double reach = reach(pf);
        inRounds(
                states.stream().filter(state -> !isKnown(state)).distinct().toList(),
                state -> examine(state, reach),
                (state, finding) -> keep(finding, reach));
        return states.stream()
                .map(state -> Objects.requireNonNull(known.get(state)))
                .toList();
    }

    /** Tries all states in the directions that have become known since they were screened. */
    void complete(double pf) {
        inRounds(
                known.values().stream()
                        .filter(each -> each.planes().directionsTried() < regions.size())
                        .toList(),
                each -> regions.complete(each.planes(), limitState(each.state()), reach(pf)),
                ScreenedState::setPlanes);
    }

    private void keep(Finding finding, double reach) {
        known.put(finding.state().state(), finding.state());
        bySignature.putIfAbsent(finding.signature(), finding.own());
        finding.byMode().forEach((mode, plane) -> {
            if (plane.settled() && Double.isFinite(plane.beta())) {
                starts.put(
                        mode,
                        Vectors.times(
                                Math.max(MIN_START, Math.min(reach, plane.beta() + PlaneSearch.INSIDE)),
                                plane.alpha()));
                if (mode == WeightedPoint.WHOLE && plane.beta() < reach) {
                    regions.add(plane.alpha(), OTHER_MODE);
                }
            }
        });
        if (testPoint.length == 0) {
            double[] near = finding.own().nearest().pointWithin(MIN_REACH);
            testPoint = Vectors.plus(near, 1, new RandomStream(2).normal(near.length));
        }
    }

    /** A cut set is given the plane of its least likely mode, which bounds its probability from above. */
    private Finding examine(DiscreteState state, double reach) {
        LimitState g = limitState(state);
        Optional<Modes> modes = g.dimension() == 0 ? Optional.empty() : g.ability(Modes.class);
        List<Double> signature = signature(g, modes);
        double atOrigin = g.value(new double[g.dimension()]);
        Map<Integer, RoughPlane> byMode = new HashMap<>();
        Function<Integer, RoughPlane> search =
                mode -> regions.search(modes.map(all -> all.mode(mode)).orElse(g), reach)
                        .find(Optional.ofNullable(starts.get(mode)));
        StatePlanes own = signature.isEmpty() ? null : bySignature.get(signature);
        if (own == null) {
            own = new StatePlanes(
                    modes.map(Modes::cutSets).orElse(List.of(List.of(WeightedPoint.WHOLE))).stream()
                            .map(set -> set.stream()
                                    .map(mode -> byMode.computeIfAbsent(mode, search))
                                    .max(Comparator.comparingDouble(RoughPlane::beta))
                                    .orElseThrow())
                            .toList(),
                    0,
                    0);
        }
        return new Finding(new ScreenedState(state, regions.complete(own, g, reach), atOrigin), own, signature, byMode);
    }

    /**
     * The values of g and its modes at two points. States that share them are taken to have the same planes, as those
     * of an array do where only the count matters. It is empty where g is flat or has no value, and so tells nothing.
     */
    private List<Double> signature(LimitState g, Optional<Modes> modes) {
        if (testPoint.length == 0 || known.size() < MIN_STATES_FOR_SIGNATURES) {
            return List.of();
        }
        List<double[]> points = List.of(new double[testPoint.length], testPoint);
        try {
            double[] own = g.values(points);
            Stream<LimitState> each = modes.stream()
                    .flatMap(all -> IntStream.range(0, all.names().size()).mapToObj(all::mode));
            return own[0] == own[1] || !Vectors.isFinite(own)
                    ? List.of()
                    : Stream.concat(Stream.of(own), each.map(mode -> mode.values(points)))
                            .flatMapToDouble(Arrays::stream)
                            .mapToObj(value -> Double.longBitsToDouble(
                                    Double.doubleToLongBits(value) >> ROUNDED_BITS << ROUNDED_BITS))
                            .toList();
        } catch (NotANumberException e) {
            return List.of();
        }
    }

    private record Finding(
            ScreenedState state, StatePlanes own, List<Double> signature, Map<Integer, RoughPlane> byMode) {}
}

package io.betapoint.coordinator.discrete;

import io.betapoint.api.Analysis;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.api.model.Differentiable;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.SharedRounds;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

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

    private final LimitState whole;
    private final StateSpace space;
    private final Analysis analysis;
    private final SharedRounds rounds;
    private final CallBudget budget;
    private final Map<DiscreteState, ScreenedState> known = new LinkedHashMap<>();

    /** Each mode's latest design point, from which the next state's search starts. */
    private final Map<Integer, double[]> starts = new HashMap<>();

    StateScreening(LimitState whole, StateSpace space, Analysis analysis, SharedRounds rounds, CallBudget budget) {
        this.whole = whole;
        this.space = space;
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

    /** The limit state of the free variables in one state. */
    LimitState limitState(DiscreteState state) {
        return new ConditionedLimitState(whole, new FixedState(space.free(), space.anchor(state), analysis), true);
    }

    PlaneSearch search(LimitState g, double reach) {
        return new PlaneSearch(g, whole.ability(Differentiable.class).isPresent(), reach, rounds);
    }

    /**
     * Screens the states, and returns them in the same order.
     *
     * @param pf the figure so far, beside which remote surfaces need not be found
     */
    List<ScreenedState> screen(List<DiscreteState> states, double pf) {
        double reach =
                Math.max(MIN_REACH, Math.min(MAX_REACH, -StandardNormal.quantile(RELEVANT_SHARE * Math.min(1, pf))));
        List<DiscreteState> open =
                states.stream().filter(state -> !isKnown(state)).distinct().toList();
        for (int first = 0; first < open.size(); first += analysis.batch()) {
            List<Finding> findings =
                    rounds.inLockstep(open.subList(first, Math.min(open.size(), first + analysis.batch())).stream()
                            .<Supplier<Finding>>map(state -> () -> examine(state, reach))
                            .toList());
            for (Finding finding : findings) {
                known.put(finding.state().state(), finding.state());
                finding.byMode().forEach((mode, plane) -> {
                    if (plane.settled() && Double.isFinite(plane.beta())) {
                        starts.put(
                                mode, Vectors.times(Math.max(MIN_START, Math.min(reach, plane.beta())), plane.alpha()));
                    }
                });
            }
            budget.progress("discrete states", known.size(), known.size() + open.size() - first);
        }
        return states.stream()
                .map(state -> Objects.requireNonNull(known.get(state)))
                .toList();
    }

    /** A cut set is given the plane of its least likely mode, which bounds its probability from above. */
    private Finding examine(DiscreteState state, double reach) {
        LimitState g = limitState(state);
        Optional<Modes> modes = g.dimension() == 0 ? Optional.empty() : g.ability(Modes.class);
        Map<Integer, RoughPlane> byMode = new HashMap<>();
        List<RoughPlane> planes = modes.map(Modes::cutSets).orElse(List.of(List.of(WeightedPoint.WHOLE))).stream()
                .map(set -> set.stream()
                        .map(mode -> byMode.computeIfAbsent(
                                mode,
                                any -> search(modes.map(all -> all.mode(mode)).orElse(g), reach)
                                        .find(Optional.ofNullable(starts.get(mode)))))
                        .max(Comparator.comparingDouble(RoughPlane::beta))
                        .orElseThrow())
                .toList();
        return new Finding(new ScreenedState(state, planes, g.value(new double[g.dimension()])), byMode);
    }

    private record Finding(ScreenedState state, Map<Integer, RoughPlane> byMode) {}
}

package io.betapoint.coordinator.discrete;

import io.betapoint.api.Analysis;
import io.betapoint.api.Status;
import io.betapoint.api.method.Estimate;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;

/**
 * Shares a probability that pf is to be shown to be below among the states. The method shows a part of it for the
 * likeliest state and for each that comes near, and the first-order figures of the others count with a wide margin.
 */
final class StateBound {
    /** The option in which a method is given the probability. */
    private static final String OPTION = "below";

    /** The largest value that such a method takes. */
    private static final double MAX_BELOW = 0.5;

    /** The runs share this much of the probability, and the rest is for the other states. */
    private static final double SHARE_OF_RUNS = 0.9;

    /** The factor by which the first-order figures of the other states may be too low. */
    private static final double MARGIN = 10;

    /** A sample of states counts with its one-sided 99.9% limit. */
    private static final double ERRORS = 3.1;

    private static final int MAX_RUNS = 30;

    private final Analysis analysis;
    private final String key;
    private final double below;
    private final StateCensus census;
    private final StateRuns runs;
    private final Set<ScreenedState> alwaysFailing = new HashSet<>();
    private boolean exact;

    private StateBound(Analysis analysis, String key, double below, StateCensus census, StateRuns runs) {
        this.analysis = analysis;
        this.key = key;
        this.below = below;
        this.census = census;
        this.runs = runs;
    }

    /** Empty unless the analysis asks for a bound. */
    static Optional<StateBound> of(Analysis analysis, StateCensus census, StateRuns runs) {
        return analysis.options().entrySet().stream()
                .filter(option -> option.getValue().isNumber()
                        && (option.getKey().equals(OPTION) || option.getKey().endsWith("." + OPTION)))
                .findFirst()
                .map(option -> new StateBound(
                        analysis, option.getKey(), option.getValue().number(OPTION), census, runs));
    }

    double below() {
        return below;
    }

    /** @param probe searches the states for regions that would matter beside a probability */
    void run(boolean hasFreeVariables, DoubleConsumer probe) {
        exact = !hasFreeVariables;
        census.extend(rough -> Math.max(rough, below));
        if (exact || census.roughPf() > below) {
            return;
        }
        probe.accept(below);
        census.extend(rough -> Math.max(rough, below));
        List<ScreenedState> sorted = census.states().stream()
                .sorted(Comparator.comparing(ScreenedState::isDoubtful)
                        .thenComparingDouble(ScreenedState::roughPart)
                        .reversed())
                .toList();
        Set<ScreenedState> chosen =
                new LinkedHashSet<>(List.of(census.states().iterator().next()));
        double rest = census.roughPf();
        for (ScreenedState state : sorted) {
            if (chosen.size() < MAX_RUNS && (state.isDoubtful() || MARGIN * rest > (1 - SHARE_OF_RUNS) / 2 * below)) {
                chosen.add(state);
                rest -= state.roughPart();
            }
        }
        // A method cannot show a bound near 1, so a state that is likely to fail counts as always failing.
        double available = SHARE_OF_RUNS * below;
        for (ScreenedState state : List.copyOf(chosen)) {
            if (state.roughPf() > MAX_BELOW / 4 || state.weight() < available / MAX_RUNS) {
                alwaysFailing.add(state);
                available -= state.weight();
                chosen.remove(state);
            }
        }
        // Each other state is allowed its first-order part times a common factor, and an equal part of a fifth.
        double rough = chosen.stream().mapToDouble(ScreenedState::roughPart).sum();
        for (ScreenedState state : available > rough ? chosen : Set.<ScreenedState>of()) {
            double share = 0.2 / chosen.size() + 0.8 * (rough > 0 ? state.roughPart() / rough : 1.0 / chosen.size());
            runs.run(state, analysis.withOption(key, Math.min(MAX_BELOW, share * available / state.weight())));
        }
    }

    /** What the sum over all states has been shown to be below. */
    double shown() {
        return census.leftOut()
                + ERRORS * census.error()
                + census.states().stream()
                        .mapToDouble(state -> state.weight() * shown(state))
                        .sum();
    }

    private double shown(ScreenedState state) {
        Estimate estimate = runs.estimates().get(state);
        if (estimate != null) {
            return estimate.status() == Status.VERIFIED
                    ? estimate.interval().orElseThrow().upper()
                    : 1;
        }
        return state.isDoubtful() || alwaysFailing.contains(state)
                ? 1
                : Math.min(1, (exact ? 1 : MARGIN) * state.roughPf());
    }
}

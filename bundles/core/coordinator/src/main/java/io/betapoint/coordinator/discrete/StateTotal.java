package io.betapoint.coordinator.discrete;

import io.betapoint.api.method.Estimate;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * pf as a sum over states. The major ones count with the method's own figures. The minor ones count with their
 * first-order figures, times the ratio of the method's figure to that one. The ratio is the mean over minor states that
 * were drawn in proportion to their parts, which makes the sum unbiased (Hansen and Hurwitz, 1943).
 */
final class StateTotal {
    /** Minor states without a draw are negligible, and their first-order part is taken to be this uncertain. */
    private static final double UNCHECKED_COV = 0.5;

    /** A few draws miss the odd state whose ratio differs, so the ratios are taken to have at least this cov. */
    private static final double MIN_SPREAD = 0.03;

    /** The width of a 95% interval in standard errors. */
    private static final double INTERVAL_WIDTH = 3.92;

    private final StateCensus census;
    private final StateRuns runs;
    private final Set<ScreenedState> major;
    private final List<ScreenedState> drawn;
    private final double minorPart;
    private final double ratio;

    StateTotal(StateCensus census, StateRuns runs, Set<ScreenedState> major, List<ScreenedState> drawn) {
        this.census = census;
        this.runs = runs;
        this.major = major;
        this.drawn = drawn;
        this.minorPart = census.states().stream()
                .filter(state -> !major.contains(state))
                .mapToDouble(ScreenedState::roughPart)
                .sum();
        this.ratio = drawn.stream()
                .mapToDouble(state -> runs.pf(state) / state.roughPf())
                .average()
                .orElseGet(runs::ratio);
    }

    /** The first-order part of the minor states. */
    double minorPart() {
        return minorPart;
    }

    double part(ScreenedState state) {
        return major.contains(state) ? state.weight() * runs.pf(state) : ratio * state.roughPart();
    }

    double pf() {
        return major.stream().mapToDouble(this::part).sum() + ratio * minorPart;
    }

    /** The factor of a run's own pf in the sum. */
    double coefficient(ScreenedState state) {
        return major.contains(state)
                ? state.weight()
                : minorPart * Collections.frequency(drawn, state) / Math.max(1, drawn.size()) / state.roughPf();
    }

    /** The standard error of a run's own pf, which is zero for an approximation. */
    static double error(Estimate estimate) {
        return estimate.interval()
                .map(range -> (range.upper() - range.lower()) / INTERVAL_WIDTH)
                .orElse(0.0);
    }

    /** The standard error of the sum. */
    double error() {
        double ofRuns = runs.estimates().entrySet().stream()
                .mapToDouble(run -> Math.pow(coefficient(run.getKey()) * error(run.getValue()), 2))
                .sum();
        return Math.sqrt(ofRuns + Math.pow(errorOfRatio(), 2) + Math.pow(ratio * census.error(), 2));
    }

    /** What the spread of the ratio among states adds, beyond the sampling error of each. */
    double errorOfRatio() {
        if (drawn.isEmpty()) {
            return runs.estimates().isEmpty() ? 0 : UNCHECKED_COV * runs.largestRatio() * minorPart;
        }
        // A few draws say little of the spread, so the major states are asked too, and the larger answer is taken.
        double spread = Math.max(
                spread(drawn),
                drawn.size() < major.size()
                        ? spread(runs.estimates().keySet().stream()
                                .filter(state -> !state.isDoubtful() && state.roughPf() > 0)
                                .toList())
                        : 0);
        return minorPart * Math.sqrt(Math.max(spread, Math.pow(MIN_SPREAD * ratio, 2)) / drawn.size());
    }

    private double spread(List<ScreenedState> states) {
        double squares = 0;
        double noise = 0;
        for (ScreenedState state : states) {
            squares += Math.pow(runs.pf(state) / state.roughPf() - ratio, 2);
            Estimate estimate = runs.estimates().get(state);
            noise += estimate == null ? 0 : Math.pow(error(estimate) / state.roughPf(), 2);
        }
        return states.size() < 2 ? 0 : Math.max(0, squares / (states.size() - 1) - noise / states.size());
    }
}

package io.betapoint.coordinator.lifetime;

import io.betapoint.api.Analysis;
import io.betapoint.api.method.Inexpensive;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.api.model.Differentiable;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.FailedCalls;
import io.betapoint.coordinator.instant.GaussianMap;
import io.betapoint.coordinator.instant.InstantSpace;
import java.util.List;

/**
 * The limit state of a life, with all that its analysis needs to call it. A problem with observations but no time is a
 * life in which nothing varies.
 *
 * @param g the problem's own limit state, whose points name their instants
 * @param timeMatters false if g is known not to depend on the time itself
 * @param rareScores points on the axes where a mixture has a rare component, which a search would not come upon
 */
public record LifeModel(
        LimitState g,
        InstantSpace space,
        Horizons horizons,
        boolean timeMatters,
        List<double[]> rareScores,
        Analysis analysis,
        CallBudget budget,
        FailedCalls failedCalls) {

    /** Beyond this many variables a costly model's gradients are left to the method, which may reduce them. */
    private static final int MAX_GRADIENT_DIMENSION = 60;

    boolean affordsGradients() {
        return isFormula()
                || g.ability(Differentiable.class).isPresent()
                || space.dimension() <= MAX_GRADIENT_DIMENSION;
    }

    double end() {
        return horizons.end();
    }

    /** Whether g is a visible formula, on which millions of calls may be spent. */
    boolean isFormula() {
        return g.ability(Inexpensive.class).isPresent();
    }

    /** The time at which g is evaluated. Where it does not matter, it is always the same, so that calls are shared. */
    double timeOfCall(double t) {
        return timeMatters ? t : 0;
    }

    /** One mode at an instant, or with {@link WeightedPoint#WHOLE} the whole limit state. */
    LimitState at(int mode, GaussianMap map, double t, long acting) {
        LimitState source = mode == WeightedPoint.WHOLE
                ? g
                : g.ability(Modes.class).orElseThrow().mode(mode);
        return space.at(source, map, timeOfCall(t), acting);
    }
}

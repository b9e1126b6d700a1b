package io.betapoint.coordinator.discrete;

import io.betapoint.api.Analysis;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.Support;
import io.betapoint.api.method.Tangent;
import io.betapoint.api.method.Visit;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.function.Function;

/**
 * The ability of a limit state whose discrete variables are held at one state. Whoever runs a method on it takes those
 * variables out first, so that the method sees a smooth g of continuous variables.
 */
public final class FixedState {
    private final int[] free;
    private final double[] anchor;
    private final Analysis analysis;
    private final ConstantModes constants;

    /** @param analysis has the seed and the accuracy for this state */
    FixedState(int[] free, double[] anchor, Analysis analysis, ConstantModes constants) {
        this.constants = constants;
        this.free = free;
        this.anchor = anchor;
        this.analysis = analysis;
    }

    FixedState with(Analysis settings) {
        return new FixedState(free, anchor, settings, constants);
    }

    /** The value of each mode of g that this state alone decides, and NaN for the others. */
    double[] constantModes(LimitState g, Modes modes) {
        return constants.of(g, modes, this::expand, free.length);
    }

    int[] free() {
        return free;
    }

    double[] anchor() {
        return anchor;
    }

    int batch() {
        return analysis.batch();
    }

    public Analysis analysis() {
        return analysis;
    }

    /** Runs a method on the free variables of g, and maps its estimate back to all variables. */
    public Estimate estimate(LimitState g, Function<LimitState, Estimate> method) {
        Estimate own = method.apply(new ConditionedLimitState(g, this, true));
        double[] zeros = new double[anchor.length];
        Estimate.Builder whole = own.toBuilder()
                .designPoints(own.designPoints().stream()
                        .map(point -> new Tangent(
                                expand(point.u()), Vectors.replace(zeros, free, point.gradient()), point.beta()))
                        .toList())
                .history(own.history().stream()
                        .flatMap(visit -> visit.u().filter(u -> u.length == free.length).stream()
                                .map(u -> new Visit(visit.beta(), visit.value(), expand(u))))
                        .toList())
                .support(new Support(
                        expand(own.support().region()), expand(own.support().surface())));
        own.kept()
                .ifPresent(kept -> whole.kept(new Estimate.Kept(
                        kept.variables().stream().map(k -> free[k]).toList(), kept.betaUnimportant())));
        return whole.build();
    }

    private double[] expand(double[] u) {
        return Vectors.replace(anchor, free, u);
    }

    /** Drops the points of a reduced space, whose coordinates are not the free variables. */
    private List<WeightedPoint> expand(List<WeightedPoint> points) {
        return points.stream()
                .filter(point -> point.u().length == free.length)
                .map(point -> new WeightedPoint(expand(point.u()), point.weight(), point.mode()))
                .toList();
    }
}

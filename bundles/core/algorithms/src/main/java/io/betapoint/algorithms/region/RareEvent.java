package io.betapoint.algorithms.region;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The event whose regions are sought, in terms of a model call's outputs: failure, or safety where that is rarer. Its
 * margin is negative where it occurs.
 */
public final class RareEvent {
    /** The event that the model has no value. It has no margin, and serves only to find its boundary by signs. */
    static final RareEvent NO_VALUE = new RareEvent(Side.FAILURE, new int[0][], Censoring.none(), new double[0]);

    /** Ordinary nonlinearity, such as a lognormal load's, leaves the mean slope near half of the last one or above. */
    private static final double MIN_MEAN_SLOPE = 0.45;

    private final Side side;
    /** The indices are those of {@link Observation#outputs}. */
    private final int[][] cutSets;

    private final Censoring censoring;
    private final double[] atOrigin;

    private RareEvent(Side side, int[][] cutSets, Censoring censoring, double[] atOrigin) {
        this.censoring = censoring;
        this.atOrigin = atOrigin;
        this.side = side;
        this.cutSets = cutSets;
    }

    /** Takes the call at the origin and others at likely points, which show the modes that are constant there. */
    static RareEvent of(LimitState g, Side side, List<Observation> ordinary) {
        int[][] cutSets = g.ability(Modes.class)
                .map(modes -> modes.cutSets().stream()
                        .map(set -> set.stream().mapToInt(mode -> mode + 1).toArray())
                        .toArray(int[][]::new))
                .orElse(new int[][] {{0}});
        IntStream single = Arrays.stream(cutSets).filter(set -> set.length == 1).mapToInt(set -> set[0]);
        return new RareEvent(
                side, cutSets, new Censoring(single, ordinary), ordinary.get(0).outputs());
    }

    public Side side() {
        return side;
    }

    /** The events of which this is the union. The safety of a system is no union of its cut sets, and stays whole. */
    List<RareEvent> parts() {
        return side == Side.SAFETY
                ? List.of(this)
                : IntStream.range(0, cutSets.length).mapToObj(this::part).toList();
    }

    /** The one of the {@link #parts} that decides the margin of these outputs. */
    RareEvent governingPart(double[] outputs) {
        return side == Side.SAFETY || isCensored(outputs) ? this : part(weakestCutSet(outputs));
    }

    private RareEvent part(int cutSet) {
        return new RareEvent(side, new int[][] {cutSets[cutSet]}, censoring, atOrigin);
    }

    /** The outputs whose margins must all be negative for this part to occur, as far as they are known. */
    int[] members(double[] outputs) {
        return fixedMembers().length > 0 ? fixedMembers() : new int[] {governingOutput(outputs)};
    }

    /** The same where they do not depend on the call, and otherwise none. */
    int[] fixedMembers() {
        return side == Side.FAILURE && cutSets.length == 1 ? cutSets[0] : new int[0];
    }

    /** Whether its outputs are the modes of a system, and not g as a whole. */
    boolean hasNamedModes() {
        return cutSets.length > 0 && cutSets[0][0] > 0;
    }

    public boolean occurs(Observation call) {
        if (cutSets.length == 0) {
            return !call.hasValue();
        }
        if (isCensored(call.outputs())) {
            return side == Side.FAILURE;
        }
        return call.hasValue() && side.holds(call.outputs()[governingOutput(call.outputs())]);
    }

    /** Whether a call shows only that the structure has failed, and has no values to go by. */
    public boolean isCensored(double[] outputs) {
        return censoring.holds(outputs);
    }

    /**
     * Whether an output falls far more steeply at a plane than on the way there, as a deflection does near collapse.
     * Its values on the safe side then say little of the distance to the surface.
     */
    public boolean isSteep(TangentPlane plane) {
        double fall = side.margin(atOrigin[plane.output()]) - plane.value();
        return fall < MIN_MEAN_SLOPE * plane.slope() * Vectors.dot(plane.alpha(), plane.point());
    }

    /** Takes note of the values of g at samples, in which a constant that stands for collapse may show. */
    public void noteSamples(DoubleStream values) {
        censoring.compare(values);
    }

    Censoring censoring() {
        return censoring;
    }

    /** The outputs that could bound the event at a point where it does not occur. */
    int[] safeOutputs(double[] outputs) {
        return Arrays.stream(cutSets)
                .flatMapToInt(Arrays::stream)
                .filter(output -> !side.holds(outputs[output]))
                .distinct()
                .toArray();
    }

    /** It is infinite for a censored call, and NaN for the event that the model has no value. */
    public double margin(double[] outputs) {
        if (cutSets.length == 0) {
            return Double.NaN;
        }
        return side.margin(isCensored(outputs) ? Double.NEGATIVE_INFINITY : outputs[governingOutput(outputs)]);
    }

    /** The safest mode of the weakest cut set. */
    int governingOutput(double[] outputs) {
        return safestMode(cutSets[weakestCutSet(outputs)], outputs);
    }

    private int weakestCutSet(double[] outputs) {
        int weakest = 0;
        for (int k = 1; k < cutSets.length; k++) {
            if (outputs[safestMode(cutSets[k], outputs)] < outputs[safestMode(cutSets[weakest], outputs)]) {
                weakest = k;
            }
        }
        return weakest;
    }

    private static int safestMode(int[] cutSet, double[] outputs) {
        int safest = cutSet[0];
        for (int mode : cutSet) {
            safest = outputs[mode] > outputs[safest] ? mode : safest;
        }
        return safest;
    }
}

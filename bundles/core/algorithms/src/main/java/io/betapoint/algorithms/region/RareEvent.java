package io.betapoint.algorithms.region;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The event whose regions are sought, in terms of a model call's outputs: failure, or safety where that is rarer. Its
 * margin is negative where it occurs.
 */
public final class RareEvent {
    /** The event that the model has no value. It has no margin, and serves only to find its boundary by signs. */
    static final RareEvent NO_VALUE = new RareEvent(Side.FAILURE, new int[0][]);

    private final Side side;
    /** The indices are those of {@link Observation#outputs}. */
    private final int[][] cutSets;

    private RareEvent(Side side, int[][] cutSets) {
        this.side = side;
        this.cutSets = cutSets;
    }

    static RareEvent of(LimitState g, Side side) {
        return new RareEvent(
                side,
                g.ability(Modes.class)
                        .map(modes -> modes.cutSets().stream()
                                .map(set ->
                                        set.stream().mapToInt(mode -> mode + 1).toArray())
                                .toArray(int[][]::new))
                        .orElse(new int[][] {{0}}));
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
        return side == Side.SAFETY ? this : part(weakestCutSet(outputs));
    }

    private RareEvent part(int cutSet) {
        return new RareEvent(side, new int[][] {cutSets[cutSet]});
    }

    /** The outputs whose margins must all be negative for this part to occur, as far as they are known. */
    int[] members(double[] outputs) {
        return side == Side.FAILURE && cutSets.length == 1 ? cutSets[0] : new int[] {governingOutput(outputs)};
    }

    public boolean occurs(Observation call) {
        if (cutSets.length == 0) {
            return !call.hasValue();
        }
        return call.hasValue() && side.holds(call.outputs()[governingOutput(call.outputs())]);
    }

    public double margin(double[] outputs) {
        return side.margin(outputs[governingOutput(outputs)]);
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

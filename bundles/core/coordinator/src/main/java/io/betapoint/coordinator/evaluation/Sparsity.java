package io.betapoint.coordinator.evaluation;

import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Remembers the variables by which one function's slope has always been exactly zero. A later gradient moves them all
 * in one call, and steps each of them only if that call shows a change.
 */
public final class Sparsity {
    /** Testing fewer variables together would save a call at best, and may cost a round. */
    private static final int MIN_FLAT = 3;

    private final BitSet measured = new BitSet();
    private final BitSet sloping = new BitSet();
    private final boolean sharesOrigin;

    /** @param sharesOrigin whether other functions take differences at the origin too, and pay for them */
    public Sparsity(boolean sharesOrigin) {
        this.sharesOrigin = sharesOrigin;
    }

    /** A share of a step, from a half to one. It differs for each variable, so that their changes do not cancel. */
    public static double weight(int variable) {
        return 0.5 + (Seeds.derive(0, variable) >>> 11) * 0x1p-54;
    }

    /** Those of the variables that are to be tested together at u. */
    public BitSet flatAmong(int[] variables, double[] u) {
        BitSet flat = new BitSet();
        Arrays.stream(variables).filter(j -> measured.get(j) && !sloping.get(j)).forEach(flat::set);
        return flat.cardinality() < MIN_FLAT || (sharesOrigin && Vectors.norm(u) == 0) ? new BitSet() : flat;
    }

    /** How many calls one-sided differences by these variables are expected to take. */
    public int calls(int[] variables, double[] u) {
        int flat = flatAmong(variables, u).cardinality();
        return variables.length - flat + Math.min(1, flat);
    }

    public void record(int[] variables, double[] slopes) {
        for (int k = 0; k < variables.length; k++) {
            measured.set(variables[k]);
            if (slopes[k] != 0) {
                sloping.set(variables[k]);
            }
        }
    }

    /**
     * Records the slopes of variables that have changed the function together. If none does so alone, as where an
     * output is rounded, they are not tested together again.
     */
    public void recordAfterChange(int[] variables, double[] slopes) {
        record(variables, slopes);
        if (Vectors.norm(slopes) == 0) {
            Arrays.stream(variables).forEach(sloping::set);
        }
    }

    public Sparsity copy() {
        Sparsity copy = new Sparsity(sharesOrigin);
        copy.add(this);
        return copy;
    }

    /** Takes in what a copy has learned. */
    public void add(Sparsity other) {
        measured.or(other.measured);
        sloping.or(other.sloping);
    }
}

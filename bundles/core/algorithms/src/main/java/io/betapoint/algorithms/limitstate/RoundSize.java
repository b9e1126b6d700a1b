package io.betapoint.algorithms.limitstate;

import io.betapoint.api.method.Context;

/** Sizes a method's steps for {@code --batch}: a round that is only partly filled takes as long as a full one. */
public final class RoundSize {
    /** A step grows at most this many times, since calls far beyond the need still cost the user computing time. */
    private static final int MAX_GROWTH = 4;

    /** The added calls take at most one in this many of those that the budget would have left. */
    private static final int BUDGET_DIVISOR = 4;

    private RoundSize() {}

    /** A number of calls, raised to fill the rounds that it takes anyway. With a batch of 1 it is unchanged. */
    public static long filled(long calls, Context context) {
        long free = Math.floorMod(-calls, (long) context.analysis().batch());
        long affordable = Math.max(0, context.remainingCalls() - calls) / BUDGET_DIVISOR;
        return calls + Math.min(Math.min(free, affordable), (MAX_GROWTH - 1) * Math.min(calls, free));
    }
}

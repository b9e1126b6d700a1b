package io.betapoint.reduction.sketch.space;

import java.util.function.LongSupplier;

/** Limits the model calls of refinement, so that part of the budget is left for the method that runs afterwards. */
public final class CallAllowance {
    /** A judgement of what a second-order method needs in a handful of retained coordinates. */
    private static final int MIN_RESERVED_CALLS = 60;

    /** A quarter of a larger budget is reserved. Refinement gets most, since it usually costs more than the method. */
    private static final int RESERVE_DIVISOR = 4;

    private final LongSupplier remaining;
    private final long reserve;
    private boolean refused;

    public CallAllowance(LongSupplier remaining) {
        this.remaining = remaining;
        this.reserve = Math.max(MIN_RESERVED_CALLS, remaining.getAsLong() / RESERVE_DIVISOR);
    }

    /** Returns how many of the wanted calls may be made, and records any shortfall. */
    public long grant(long wanted) {
        long left = Math.max(0, remaining.getAsLong() - reserve);
        refused |= wanted > left;
        return Math.min(wanted, left);
    }

    public boolean allows(long calls) {
        return grant(calls) == calls;
    }

    public boolean wasExceeded() {
        return refused;
    }
}

package io.betapoint.reduction.sketch;

import java.util.function.LongSupplier;

/** The calls that refinement may take, so that a budget still has room for the method afterwards. */
final class Allowance {
    private static final int LEAST_RESERVE = 60;

    private final LongSupplier remaining;
    private final long reserve;
    private boolean refused;

    Allowance(LongSupplier remaining) {
        this.remaining = remaining;
        this.reserve = Math.max(LEAST_RESERVE, remaining.getAsLong() / 4);
    }

    /** As many of the wanted calls as are left. */
    long grant(long wanted) {
        long left = Math.max(0, remaining.getAsLong() - reserve);
        refused |= wanted > left;
        return Math.min(wanted, left);
    }

    boolean allows(long calls) {
        return grant(calls) == calls;
    }

    boolean hasRefused() {
        return refused;
    }
}

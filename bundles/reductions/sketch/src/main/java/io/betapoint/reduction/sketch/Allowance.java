package io.betapoint.reduction.sketch;

/** The calls that refinement may take, so that a budget still has room for the method afterwards. */
final class Allowance {
    private static final int LEAST_RESERVE = 60;

    private long left;
    private boolean refused;

    Allowance(long budget) {
        left = budget - Math.max(LEAST_RESERVE, budget / 4);
    }

    /** Points that were known already are counted too, which errs on the safe side. */
    void spend(long calls) {
        left -= calls;
    }

    /** As many of the wanted calls as are left. */
    long grant(long wanted) {
        refused |= wanted > Math.max(0, left);
        return Math.max(0, Math.min(wanted, left));
    }

    boolean allows(long calls) {
        return grant(calls) == calls;
    }

    boolean hasRefused() {
        return refused;
    }
}

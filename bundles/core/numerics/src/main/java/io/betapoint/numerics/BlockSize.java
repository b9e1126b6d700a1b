package io.betapoint.numerics;

/** Sizes blocks. The size decides which random numbers a sample gets, so it depends on the dimension alone. */
public final class BlockSize {
    private static final int IN_CACHE = 3 << 14;
    private static final int IN_MEMORY = 1 << 22;

    private BlockSize() {}

    /** As many points as stay in cache; failing that, enough to amortize a loop's start, within bounded memory. */
    public static int capacity(int dimension) {
        int cached = Math.min(1024, IN_CACHE / dimension / 8 * 8);
        return Math.max(cached, Math.max(1, Math.min(64, IN_MEMORY / dimension)));
    }
}

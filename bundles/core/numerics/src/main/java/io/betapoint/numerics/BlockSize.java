package io.betapoint.numerics;

/**
 * Chooses how many points a block holds. The size decides which random numbers a sample gets, so it depends on the
 * dimension alone, and changing a constant here changes every seeded result.
 */
public final class BlockSize {
    /** These doubles take 384 KB, which leaves room for a model's own rows in a level-2 cache of 512 KB or more. */
    private static final int MAX_CACHED_NUMBERS = 3 << 14;
    /** These doubles take 32 MB, which bounds the memory of each thread in very many variables. */
    private static final int MAX_NUMBERS = 1 << 22;

    /** A row of this many points takes 8 KB, so the few rows of one operation fit in a level-1 cache. */
    private static final int MAX_POINTS = 1024;

    /** A vectorized loop over fewer points than this spends much of its time in starting and ending. */
    private static final int MIN_POINTS = 64;

    /** A round's points may take up to 128 MB, since splitting it would leave a cluster idle. */
    private static final int MAX_ROUND_NUMBERS = 1 << 24;

    private BlockSize() {}

    /**
     * Returns as many points as fit in the cache, in multiples of 8, or else as few as vectorize well and fit in
     * memory.
     */
    public static int capacity(int dimension) {
        int cached = Math.min(MAX_POINTS, MAX_CACHED_NUMBERS / dimension / 8 * 8);
        return Math.max(cached, Math.max(1, Math.min(MIN_POINTS, MAX_NUMBERS / dimension)));
    }

    /** The same as a whole number of rounds of {@code batch} calls, as far as a round fits in memory. */
    public static int capacity(int dimension, int batch) {
        int capacity = capacity(dimension);
        return batch <= capacity
                ? capacity / batch * batch
                : Math.max(capacity, Math.min(batch, MAX_ROUND_NUMBERS / dimension));
    }
}

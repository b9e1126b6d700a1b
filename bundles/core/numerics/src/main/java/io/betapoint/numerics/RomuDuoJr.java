package io.betapoint.numerics;

/**
 * Overton's RomuDuoJr generator (2020), at three operations a word. Its author puts its capacity at 2^51 bytes a
 * stream, and ours are a block long. The state is open to {@link NormalStream}'s inner loop.
 */
final class RomuDuoJr {
    static final long MULTIPLIER = 0xd3833e804f4c574bL;
    static final int ROTATION = 27;

    long x;
    long y;

    /** The two words differ, so the state is never the zero from which there is no way out. */
    RomuDuoJr(long seed) {
        x = Seeds.derive(seed, 0);
        y = Seeds.derive(seed, 1);
    }

    long next() {
        long bits = x;
        x = MULTIPLIER * y;
        y = Long.rotateLeft(y - bits, ROTATION);
        return bits;
    }

    /** Uniform strictly between 0 and 1. */
    double uniform() {
        return ((double) (next() >>> 12) + 0.5) * 0x1p-52;
    }
}

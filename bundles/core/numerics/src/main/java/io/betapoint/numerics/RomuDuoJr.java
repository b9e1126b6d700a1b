package io.betapoint.numerics;

/**
 * The RomuDuoJr generator of Overton (2020), which takes three operations for each 64-bit word. Its author gives its
 * capacity as 2^51 bytes a stream, far more than a block draws. The state is not private, so that {@link NormalStream}
 * can inline the generator.
 */
final class RomuDuoJr {
    static final long MULTIPLIER = 0xd3833e804f4c574bL;
    static final int ROTATION = 27;

    long x;
    long y;

    /** The two derived words always differ, so the state is never all zero, which the generator could not leave. */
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

    /** Draws a uniform number strictly between 0 and 1. */
    double uniform() {
        return ((double) (next() >>> 12) + 0.5) * 0x1p-52;
    }
}

package io.betapoint.numerics;

/** Blackman and Vigna's xoroshiro128++ generator. Its state is open to {@link NormalStream}'s inner loop. */
final class Xoroshiro {
    long first;
    long second;

    Xoroshiro(long seed) {
        first = Seeds.derive(seed, 0);
        second = Seeds.derive(seed, 1);
    }

    long next() {
        long bits = Long.rotateLeft(first + second, 17) + first;
        long mixed = second ^ first;
        first = Long.rotateLeft(first, 49) ^ mixed ^ (mixed << 21);
        second = Long.rotateLeft(mixed, 28);
        return bits;
    }

    /** Uniform strictly between 0 and 1. */
    double uniform() {
        return ((double) (next() >>> 12) + 0.5) * 0x1p-52;
    }
}

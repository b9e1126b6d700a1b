package io.betapoint.numerics;

/** Derives unrelated seeds from one, by the SplitMix64 function of Steele, Lea and Flood. */
public final class Seeds {
    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

    private Seeds() {}

    /** The seed of stream {@code index}. Neighbouring seeds share no streams, since the seed is mixed first. */
    public static long derive(long seed, long index) {
        return mix(mix(seed) + (index + 1) * GOLDEN_RATIO);
    }

    /** A one-to-one map in which each input bit flips about half of the output bits. */
    public static long mix(long bits) {
        long z = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}

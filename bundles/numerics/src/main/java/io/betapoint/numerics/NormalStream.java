package io.betapoint.numerics;

import io.betapoint.api.model.Block;
import java.util.Arrays;

/**
 * Standard normal numbers in bulk, the same for a seed on every machine. Sampling a formula spends most of its time
 * here, so each 64 random bits make two numbers: 10 bits choose a {@link Ziggurat} rectangle and 22 a point in it.
 */
public final class NormalStream {
    private static final int MASK = Ziggurat.SLOTS - 1;

    /** Scales an odd 23-bit integer, the centre of a cell, to its rectangle. */
    private static final double[] SCALE =
            Arrays.stream(Ziggurat.WIDTH).map(width -> width * 0x1p-22).toArray();

    private final Xoroshiro random;
    private final Xoroshiro spare;

    public NormalStream(long seed) {
        random = new Xoroshiro(seed);
        spare = new Xoroshiro(random.next());
    }

    public void fill(Block block) {
        for (int variable = 0; variable < block.variables(); variable++) {
            fill(block.row(variable), block.size());
        }
    }

    /** Fills the first {@code count} entries. */
    public void fill(double[] values, int count) {
        // Xoroshiro.next() written out, so that the state stays in registers.
        long first = random.first;
        long second = random.second;
        int pairs = count / 2;
        for (int s = 0; s < pairs; s++) {
            long bits = Long.rotateLeft(first + second, 17) + first;
            second ^= first;
            first = Long.rotateLeft(first, 49) ^ second ^ (second << 21);
            second = Long.rotateLeft(second, 28);
            values[2 * s] = normal((int) bits);
            values[2 * s + 1] = normal((int) (bits >>> 32));
        }
        random.first = first;
        random.second = second;
        if (count % 2 == 1) {
            values[count - 1] = normal((int) random.next());
        }
    }

    /** A random point at distance 1 from the origin. */
    public double[] direction(int dimension) {
        double[] point = new double[dimension];
        fill(point, dimension);
        return Vectors.unit(point);
    }

    private double normal(int bits) {
        int slot = bits & MASK;
        if (slot < Ziggurat.RECTANGLES) {
            return SCALE[slot] * ((bits >> (Ziggurat.BITS - 1)) | 1);
        }
        return Ziggurat.remainder(spare);
    }
}

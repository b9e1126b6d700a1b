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
        int even = count & ~1;
        for (int s = fillRectangles(values, 0, even); s < even; s = fillRectangles(values, s + 2, even)) {
            values[s] = completed(values[s]);
            values[s + 1] = completed(values[s + 1]);
        }
        if (even < count) {
            values[even] = completed(rectangle((int) random.next()));
        }
    }

    /**
     * Fills pairs until one misses the rectangles, and returns its index. With no call in it, and the generator
     * written out, the loop keeps its state in registers.
     */
    private int fillRectangles(double[] values, int from, int to) {
        long first = random.first;
        long second = random.second;
        int s = from;
        for (; s < to; s += 2) {
            long bits = Long.rotateLeft(first + second, 17) + first;
            second ^= first;
            first = Long.rotateLeft(first, 49) ^ second ^ (second << 21);
            second = Long.rotateLeft(second, 28);
            double low = rectangle((int) bits);
            double high = rectangle((int) (bits >>> 32));
            values[s] = low;
            values[s + 1] = high;
            if (low * high == 0) {
                break;
            }
        }
        random.first = first;
        random.second = second;
        return s;
    }

    /** A random point at distance 1 from the origin. */
    public double[] direction(int dimension) {
        double[] point = new double[dimension];
        fill(point, dimension);
        return Vectors.unit(point);
    }

    /** Zero only in the slots that stand for the remainder. */
    private static double rectangle(int bits) {
        return SCALE[bits & MASK] * ((bits >> (Ziggurat.BITS - 1)) | 1);
    }

    private double completed(double value) {
        return value != 0 ? value : Ziggurat.remainder(spare);
    }
}

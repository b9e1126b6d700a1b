package io.betapoint.numerics;

import io.betapoint.api.model.Block;

/**
 * Standard normal numbers in bulk, the same for a seed on every machine. Sampling a formula spends most of its time
 * here, so a number takes 32 random bits and no test: 11 bits choose a {@link Ziggurat} rectangle, and 21 a point in
 * it. The few that should come from outside the rectangles are then overwritten, at gaps drawn in advance.
 */
public final class NormalStream {
    private static final int MASK = Ziggurat.RECTANGLES - 1;
    private static final double[] SCALE = new double[Ziggurat.RECTANGLES];

    static {
        // The bits that choose the rectangle also stay in the integer and bias it slightly. Alternating the sign from
        // one rectangle to the next cancels the bias.
        for (int i = 0; i < SCALE.length; i++) {
            SCALE[i] = Ziggurat.width(i) * (i % 2 == 0 ? 0x1p-31 : -0x1p-31);
        }
    }

    private final RomuDuoJr random;
    private final RomuDuoJr remainderRandom;
    private long untilRemainder;

    public NormalStream(long seed) {
        random = new RomuDuoJr(seed);
        remainderRandom = new RomuDuoJr(Seeds.derive(seed, 3));
        untilRemainder = Ziggurat.gap(remainderRandom);
    }

    public void fill(Block block) {
        for (int variable = 0; variable < block.variables(); variable++) {
            fill(block.row(variable), block.size());
        }
    }

    /** Fills the first {@code count} entries. */
    public void fill(double[] values, int count) {
        fill(values, count, 0, 1);
    }

    /** Fills in {@code mean + std * u} for the same numbers u, which saves the caller a second pass over the array. */
    public void fill(double[] values, int count, double mean, double std) {
        if (mean == 0 && std == 1) {
            fillStandardPairs(values, count);
        } else {
            fillPairs(values, count, mean, std);
        }
        if (count % 2 == 1) {
            values[count - 1] = mean + std * rectangle((int) random.next());
        }
        for (; untilRemainder < count; untilRemainder += 1 + Ziggurat.gap(remainderRandom)) {
            values[(int) untilRemainder] = mean + std * Ziggurat.remainder(remainderRandom);
        }
        untilRemainder -= count;
    }

    /** Makes two numbers from each random word. The generator is inlined so that its state stays in registers. */
    private void fillPairs(double[] values, int count, double mean, double std) {
        long x = random.x;
        long y = random.y;
        double scaled = std * 0x1p-32;
        for (int s = 0; s < count - 1; s += 2) {
            long bits = x;
            x = RomuDuoJr.MULTIPLIER * y;
            y = Long.rotateLeft(y - bits, RomuDuoJr.ROTATION);
            values[s] = mean + std * rectangle((int) bits);
            // Converting all 64 bits is quicker than shifting first. The lower half moves the number by less than 1e-9
            // of the rectangle's width.
            values[s + 1] = mean + scaled * (SCALE[(int) (bits >>> 32) & MASK] * (double) bits);
        }
        random.x = x;
        random.y = y;
    }

    /** Gives the same numbers as {@link #fillPairs} with a mean of 0 and a deviation of 1, in a tenth less time. */
    private void fillStandardPairs(double[] values, int count) {
        long x = random.x;
        long y = random.y;
        for (int s = 0; s < count - 1; s += 2) {
            long bits = x;
            x = RomuDuoJr.MULTIPLIER * y;
            y = Long.rotateLeft(y - bits, RomuDuoJr.ROTATION);
            values[s] = rectangle((int) bits);
            values[s + 1] = 0x1p-32 * (SCALE[(int) (bits >>> 32) & MASK] * (double) bits);
        }
        random.x = x;
        random.y = y;
    }

    /** A random point at distance 1 from the origin. */
    public double[] direction(int dimension) {
        double[] point = new double[dimension];
        fill(point, dimension);
        return Vectors.unit(point);
    }

    private static double rectangle(int bits) {
        return SCALE[bits & MASK] * bits;
    }
}

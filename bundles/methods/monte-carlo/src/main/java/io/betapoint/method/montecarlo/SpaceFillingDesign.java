package io.betapoint.method.montecarlo;

import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.StandardNormal;
import java.util.stream.LongStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A Latin hypercube, or Sobol points with the scrambling of Owen (1995). The points fill standard space more evenly
 * than independent ones, and each alone is standard normal, so their share of failures is unbiased.
 */
final class SpaceFillingDesign {
    /** The largest power of two in an int, which numbers the points. */
    static final int MAX_POINTS = 1 << 30;

    /** The direction numbers of Commons Math end here. Further variables get a Latin hypercube. */
    private static final int MAX_SOBOL_DIMENSION = 1000;

    /** Four rounds make a Feistel network look random on wide words, and two more allow for the narrow ones here. */
    private static final int FEISTEL_ROUNDS = 6;

    private final int size;
    private final long[] keys;
    private final RandomStream random;
    private final @Nullable SobolSequenceGenerator sobol;
    private int index;

    /** The Sobol generator is passed in and reused, since reading its table is slow. Null gives a Latin hypercube. */
    SpaceFillingDesign(int dimension, int size, @Nullable SobolSequenceGenerator sobol, long seed) {
        this.size = size;
        this.keys =
                LongStream.range(0, dimension).map(i -> Seeds.derive(~seed, i)).toArray();
        this.random = new RandomStream(seed);
        this.sobol = sobol;
    }

    static SobolSequenceGenerator sobol(int dimension) {
        return new SobolSequenceGenerator(Math.min(dimension, MAX_SOBOL_DIMENSION));
    }

    double[] next() {
        double[] net = sobol == null ? new double[0] : index == 0 ? sobol.skipTo(0) : sobol.nextVector();
        double[] u = new double[keys.length];
        for (int i = 0; i < u.length; i++) {
            double cells = i < net.length ? 0x1p32 : size;
            double cell = i < net.length ? scrambled(net[i], keys[i]) : shuffled(index, keys[i]);
            double within = random.uniform();
            u[i] = StandardNormal.fromTails((cell + within) / cells, (cells - cell - within) / cells);
        }
        index++;
        return u;
    }

    /** Owen's scrambling: each digit is flipped by a hash of those before it. */
    private static double scrambled(double fraction, long key) {
        long digits = (long) (fraction * 0x1p32);
        long flips = 0;
        for (int digit = 0; digit < 32; digit++) {
            long prefix = (1L << digit) | (digits >>> (32 - digit));
            flips = (flips << 1) | (Seeds.mix(key + prefix) >>> 63);
        }
        return (double) (digits ^ flips);
    }

    /**
     * Permutes the positions without a table. A Feistel network is applied until the value is in range, and a random
     * cyclic shift then makes each position uniform.
     */
    private int shuffled(int position, long key) {
        int half = (33 - Integer.numberOfLeadingZeros(size)) / 2;
        long mask = (1L << half) - 1;
        long value = position;
        do {
            for (int round = 0; round < FEISTEL_ROUNDS; round++) {
                long right = value & mask;
                value = (right << half) | ((value >>> half) ^ (Seeds.mix(key + (right << 3) + round) & mask));
            }
        } while (value >= size);
        return (int) ((value + Math.floorMod(key, (long) size)) % size);
    }
}

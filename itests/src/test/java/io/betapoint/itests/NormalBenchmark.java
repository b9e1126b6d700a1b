package io.betapoint.itests;

import io.betapoint.numerics.NormalStream;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Our block generator against Commons RNG's ziggurat on the same kind of bits, in alternating rounds. */
public final class NormalBenchmark {
    private static final int BLOCKS = 300_000;

    private NormalBenchmark() {}

    public static void main(String[] arguments) {
        NormalStream ours = new NormalStream(1);
        RandomGenerator bits = RandomGenerator.of("Xoroshiro128PlusPlus");
        ZigguratSampler.NormalizedGaussian theirs = ZigguratSampler.NormalizedGaussian.of(bits::nextLong);
        double oursBest = Double.POSITIVE_INFINITY;
        double theirsBest = Double.POSITIVE_INFINITY;
        for (int round = 0; round < 8; round++) {
            oursBest = Math.min(oursBest, nanosEach(row -> ours.fill(row, row.length)));
            theirsBest = Math.min(theirsBest, nanosEach(row -> {
                for (int s = 0; s < row.length; s++) {
                    row[s] = theirs.sample();
                }
            }));
        }
        System.out.printf(
                "ours %.2f ns, Commons RNG %.2f ns, ratio %.2f%n", oursBest, theirsBest, theirsBest / oursBest);
    }

    private static double nanosEach(Consumer<double[]> fill) {
        double[] row = new double[320];
        long start = System.nanoTime();
        for (int block = 0; block < BLOCKS; block++) {
            fill.accept(row);
        }
        return (double) (System.nanoTime() - start) / BLOCKS / row.length;
    }
}

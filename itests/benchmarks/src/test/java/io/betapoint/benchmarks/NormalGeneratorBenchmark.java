package io.betapoint.benchmarks;

import io.betapoint.numerics.NormalStream;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Times one normal number from our generator, and from the library generators that it must beat to be kept. */
@State(Scope.Thread)
@Warmup(iterations = 3, time = 1)
@OperationsPerInvocation(NormalGeneratorBenchmark.ROW)
public class NormalGeneratorBenchmark {
    static final int ROW = 480;

    private final double[] row = new double[ROW];
    private final NormalStream ours = new NormalStream(1);
    private final ContinuousSampler commons =
            ZigguratSampler.NormalizedGaussian.of(RandomSource.XO_RO_SHI_RO_128_PP.create(1L));
    private final RandomGenerator jdk = RandomGenerator.of("Xoroshiro128PlusPlus");

    @Benchmark
    public double[] betapoint() {
        ours.fill(row, row.length);
        return row;
    }

    @Benchmark
    public double[] commonsRng() {
        for (int s = 0; s < row.length; s++) {
            row[s] = commons.sample();
        }
        return row;
    }

    @Benchmark
    public double[] jdk() {
        for (int s = 0; s < row.length; s++) {
            row[s] = jdk.nextGaussian();
        }
        return row;
    }
}

package io.betapoint.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;

class NormalStreamTest {
    @Test
    void bitsAreThoseOfCommonsRng() {
        Xoroshiro ours = new Xoroshiro(42);
        UniformRandomProvider theirs = RandomSource.XO_RO_SHI_RO_128_PP.create(new long[] {ours.first, ours.second});
        for (int k = 0; k < 1000; k++) {
            assertThat(ours.next()).isEqualTo(theirs.nextLong());
        }
    }

    @Test
    void blocksGiveTheSameNumbersHoweverTheyAreCut() {
        double[] whole = new double[10_000];
        new NormalStream(3).fill(whole, whole.length);
        NormalStream stream = new NormalStream(3);
        double[] piece = new double[10];
        for (int from = 0; from < whole.length; from += piece.length) {
            stream.fill(piece, piece.length);
            assertArrayEquals(Arrays.copyOfRange(whole, from, from + piece.length), piece);
        }
    }

    @Test
    void histogramIsNormalOutToFiveSigma() {
        long[] counts = new long[102];
        double[] block = new double[1001];
        int blocks = 100_000;
        for (int k = 0; k < blocks; k++) {
            new NormalStream(Seeds.derive(1, k)).fill(block, block.length);
            for (double u : block) {
                counts[(int) Math.max(0, Math.min(101, Math.floor(10 * u) + 51))]++;
            }
        }
        double chiSquare = 0;
        for (int bin = 0; bin < counts.length; bin++) {
            double p = StandardNormal.between(bin == 0 ? -40 : (bin - 51) / 10.0, bin == 101 ? 40 : (bin - 50) / 10.0);
            double expected = p * blocks * block.length;
            chiSquare += Math.pow(counts[bin] - expected, 2) / expected;
        }
        // The 0.1% and 99.9% points of chi-square with 101 degrees of freedom.
        assertThat(chiSquare).isBetween(62.7, 150.7);
    }

    @Test
    void neighboursAndNeighbouringStreamsAreUncorrelated() {
        int n = 1_000_000;
        double[] a = new double[n + 1];
        double[] b = new double[n];
        new NormalStream(Seeds.derive(1, 0)).fill(a, n + 1);
        new NormalStream(Seeds.derive(1, 1)).fill(b, n);
        double[] next = Arrays.copyOfRange(a, 1, n + 1);
        double[] squares = Arrays.stream(next).map(u -> (u * u - 1) / 2).toArray();
        assertThat(Vectors.dot(b, a) / Math.sqrt(n)).isBetween(-4.0, 4.0);
        assertThat(Vectors.dot(next, a) / Math.sqrt(n)).isBetween(-4.0, 4.0);
        assertThat(Vectors.dot(squares, Arrays.stream(a).map(u -> u * u - 1).toArray()) / Math.sqrt(n))
                .isBetween(-4.0, 4.0);
    }
}

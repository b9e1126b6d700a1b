package io.betapoint.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;

class NormalStreamTest {
    @Test
    void bitsFollowOvertonsRecurrence() {
        RomuDuoJr random = new RomuDuoJr(0);
        random.x = 1;
        random.y = 2;
        // The thousandth word, from the paper's recurrence in Python's unbounded integers.
        assertThat(LongStream.generate(random::next).skip(999).findFirst()).hasValue(0xf7f9570f70037099L);
    }

    @Test
    void scaledNumbersAreTheStandardOnesScaled() {
        double[] u = new double[100_001];
        double[] x = new double[u.length];
        new NormalStream(5).fill(u, u.length);
        new NormalStream(5).fill(x, x.length, 720, 60.1);
        assertArrayEquals(Arrays.stream(u).map(each -> 720 + 60.1 * each).toArray(), x);
    }

    @Test
    void sampleCannotBeToldFromThatOfCommonsRng() {
        double[] ours = new double[500_000];
        new NormalStream(1).fill(ours, ours.length);
        double[] theirs = ZigguratSampler.NormalizedGaussian.of(RandomSource.XO_RO_SHI_RO_128_PP.create(1L))
                .samples(ours.length)
                .toArray();
        double distance = new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(ours, theirs);
        // Kolmogorov's 99.9% point.
        assertThat(distance * Math.sqrt(ours.length / 2.0)).isLessThan(1.95);
    }

    /** No rectangle reaches 4.25, so these draws hold all the tail that 2.5e10 numbers would. */
    @Test
    void tailsAreNormalBeyondSixSigma() {
        assertThat(Ziggurat.width(0)).isLessThan(4.25);
        int draws = 30_000_000;
        long[][] counts = new long[2][8];
        RomuDuoJr random = new RomuDuoJr(1);
        for (int k = 0; k < draws; k++) {
            double u = Ziggurat.remainder(random);
            if (Math.abs(u) >= 4.25) {
                counts[u < 0 ? 0 : 1][(int) Math.min(7, 4 * Math.abs(u) - 17)]++;
            }
        }
        for (long[] side : counts) {
            for (int bin = 0; bin < side.length; bin++) {
                double p = StandardNormal.between(4.25 + bin / 4.0, bin == 7 ? 40 : 4.5 + bin / 4.0);
                double expected = p * draws / Ziggurat.REMAINDER;
                assertThat((side[bin] - expected) / Math.sqrt(expected)).isBetween(-3.5, 3.5);
            }
        }
    }

    @Test
    void gapsAreGeometric() {
        RomuDuoJr random = new RomuDuoJr(1);
        int[] gaps =
                IntStream.generate(() -> Ziggurat.gap(random)).limit(4_000_000).toArray();
        for (int least : new int[] {1, 10, 100, 1000, 5000, 9000}) {
            double p = Math.pow(1 - Ziggurat.REMAINDER, least);
            long seen = Arrays.stream(gaps).filter(gap -> gap >= least).count();
            assertThat((seen - p * gaps.length) / Math.sqrt(p * (1 - p) * gaps.length))
                    .isBetween(-3.5, 3.5);
        }
    }

    /** Five numbers span the three words that the generator's recurrence ties together. */
    @Test
    void tuplesFillTheirCubeEvenlyWithinAndAcrossStreams() {
        double[][] rows = new double[5][1000];
        long[][] counts = new long[2][8 * 8 * 8 * 8 * 8];
        for (int block = 0; block < 1000; block++) {
            for (int k = 0; k < 5; k++) {
                new NormalStream(Seeds.derive(1, 5L * block + k)).fill(rows[k], 1000);
            }
            for (int s = 0; s < 1000; s++) {
                int within = 0;
                int across = 0;
                for (int k = 0; k < 5; k++) {
                    within = 8 * within + octile(rows[s % 5][s - s % 5 + k]);
                    across = 8 * across + octile(rows[k][s]);
                }
                counts[0][within]++;
                counts[1][across]++;
            }
        }
        for (long[] cells : counts) {
            double expected = 1e6 / cells.length;
            double chiSquare = Arrays.stream(cells)
                    .mapToDouble(n -> Math.pow(n - expected, 2) / expected)
                    .sum();
            assertThat((chiSquare - cells.length) / Math.sqrt(2.0 * cells.length))
                    .isBetween(-3.5, 3.5);
        }
    }

    private static int octile(double u) {
        return (int) (8 * StandardNormal.cdf(u));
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

package io.betapoint.algorithms.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GaussianMixtureTest {
    @Test
    void weightsByTheRatioOfTheDensities() {
        GaussianMixture mixture =
                GaussianMixture.about(List.of(new double[] {3})).with(0.25, GaussianMixture.isotropic(1, 2));
        double density = 0.75 * StandardNormal.density(2 - 3) + 0.25 * StandardNormal.density(2 / 2.0) / 2;
        assertThat(mixture.logWeight(new double[] {2}))
                .isCloseTo(Math.log(StandardNormal.density(2) / density), within(1e-12));
    }

    @Test
    void givesEachComponentItsShareOfASystematicSample() {
        WeightedSample sample = GaussianMixture.about(
                        List.of(new double[] {-20}, new double[] {20}), new double[] {1, 3})
                .sample(1000, new NormalStream(1));
        assertThat(Arrays.stream(sample.map(u -> u[0])).filter(x -> x < 0).count())
                .isEqualTo(250);
    }

    @Test
    void estimatesAHalfSpaceWithoutBias() {
        WeightedSample sample =
                GaussianMixture.widelyAbout(List.of(new double[] {4, 0})).sample(20_000, new NormalStream(1));
        SampleMean scores = sample.estimate(sample.map(u -> 4 - u[0]));
        assertThat(scores.cov()).isLessThan(0.03);
        assertThat(scores.mean()).isCloseTo(StandardNormal.cdf(-4), within(4 * scores.error()));
    }

    @Test
    void tempersWeightsUntilEnoughOfThemCount() {
        double[] shares = GaussianMixture.tempered(
                IntStream.range(0, 100).asDoubleStream().toArray(), 20);
        assertThat(1 / Vectors.dot(shares, shares)).isBetween(20.0, 26.0);
        assertThat(shares).isSorted();
    }

    @Test
    void findsTheWeightedCentresOfTwoClusters() {
        List<double[]> points = List.of(new double[] {-5}, new double[] {-4}, new double[] {4}, new double[] {6});
        List<KMeansCluster> clusters = KMeansCluster.of(points, new double[] {0.6, 0.2, 0.1, 0.1}, 2);
        assertThat(clusters.stream().mapToDouble(cluster -> cluster.centre()[0]).toArray())
                .containsExactly(new double[] {-4.75, 5}, within(1e-12));
        assertThat(clusters.get(0).share()).isCloseTo(0.8, within(1e-12));
    }
}

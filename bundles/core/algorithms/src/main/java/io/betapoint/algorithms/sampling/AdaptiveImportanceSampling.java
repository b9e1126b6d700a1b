package io.betapoint.algorithms.sampling;

import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Importance sampling of a function that costs no model call, such as a surrogate. Each step of the cross-entropy
 * method (Rubinstein 1997) moves unit normals onto the clusters of the samples with the lowest margins. The mixture
 * also holds the standard normal, which bounds the weights, and a wide normal, which finds further regions.
 */
public final class AdaptiveImportanceSampling {
    /** The points drawn at a time. At a cov of 2 to 4 for one point, they give a probability to about 5%. */
    public static final int SAMPLE_SIZE = 4000;

    /** The fewest points that a density is fitted to: 3% of a sample, so that a step can gain a factor of 30. */
    private static final int ELITE_SIZE = 120;

    /** Weights are tempered until a quarter of the elite counts, since a centre fitted to fewer is mostly noise. */
    private static final double MIN_EFFECTIVE_ELITE = ELITE_SIZE / 4.0;

    /** Even a small elite gets enough clusters for two opposite regions and a third. */
    private static final int MIN_CLUSTERS = 3;

    /** Each cluster adds a term to every weight, so their number bounds the cost of a sample. */
    private static final int MAX_CLUSTERS = 10;

    /** A cluster needs this many points more than there are variables, to place its centre to within about 1. */
    private static final int SPARE_POINTS_PER_CLUSTER = 5;

    /** This part of the clusters' weight is divided equally, so that a light cluster is not lost by chance. */
    private static final double EQUAL_SHARE = 0.3;

    /** The wide normal takes a quarter of the points, which raises the variance in known regions by only a third. */
    private static final double EXPLORATION_SHARE = 0.25;

    /** The wide normal first reaches to a beta of 4, in the middle of the usual range of structural problems. */
    private static final double INITIAL_RADIUS = 4;

    /** The wide normal always reaches this far, to stay distinct from the standard one. */
    private static final double MIN_RADIUS = 2;

    /** The wide normal reaches this far past the known regions, since one slightly further out still adds to pf. */
    private static final double RADIUS_MARGIN = 0.5;

    /** Centres stay within this distance, beyond which a half-space has a probability below 1e-15. */
    private static final double MAX_RADIUS = 8;

    /** The steps before the estimate. Three gain a factor of about 3e4 on what the first density reaches. */
    private static final int ADAPTATION_STEPS = 3;

    /** The cov is trusted only after ten draws, since one may miss the large weights that make up the variance. */
    private static final long MIN_POINTS = 10L * SAMPLE_SIZE;

    private AdaptiveImportanceSampling() {}

    /** The density to start from when no region is known. */
    public static GaussianMixture initialDensity(int dimension) {
        return withExploration(GaussianMixture.isotropic(dimension, 1), dimension, INITIAL_RADIUS);
    }

    /** Fits a density to the points whose margin is zero or less, or to the lowest ones while those are few. */
    public static GaussianMixture adapt(WeightedSample sample, double[] margins) {
        double[] sorted = margins.clone();
        Arrays.sort(sorted);
        double level = Math.max(0, sorted[ELITE_SIZE]);
        int[] elite = IntStream.range(0, margins.length)
                .filter(k -> margins[k] <= level)
                .toArray();
        double[] shares = GaussianMixture.tempered(
                Arrays.stream(elite).mapToDouble(sample::logWeight).toArray(), MIN_EFFECTIVE_ELITE);
        int dimension = sample.point(0).length;
        double supported = 1 / Vectors.dot(shares, shares) / (dimension + SPARE_POINTS_PER_CLUSTER);
        List<KMeansCluster> clusters =
                KMeansCluster.of(Arrays.stream(elite).mapToObj(sample::point).toList(), shares, (int)
                        Math.max(MIN_CLUSTERS, Math.min(MAX_CLUSTERS, supported)));
        List<double[]> centres = clusters.stream()
                .map(KMeansCluster::centre)
                .map(centre -> Vectors.times(Math.min(1, MAX_RADIUS / Vectors.norm(centre)), centre))
                .toList();
        double[] weights = clusters.stream()
                .mapToDouble(cluster -> (1 - EQUAL_SHARE) * cluster.share() + EQUAL_SHARE / clusters.size())
                .toArray();
        double meanRadius = clusters.stream()
                .mapToDouble(cluster -> cluster.share() * Math.min(MAX_RADIUS, Vectors.norm(cluster.centre())))
                .sum();
        return withExploration(
                GaussianMixture.about(centres, weights), dimension, Math.max(MIN_RADIUS, meanRadius + RADIUS_MARGIN));
    }

    private static GaussianMixture withExploration(GaussianMixture regions, int dimension, double radius) {
        double rest = 1 - GaussianMixture.DEFENSIVE_SHARE;
        return GaussianMixture.isotropic(dimension, 1)
                .with(rest, GaussianMixture.reaching(dimension, radius).with(1 - EXPLORATION_SHARE / rest, regions));
    }

    /**
     * Estimates the probability that the margin is zero or less. It adapts the density, and then samples it until the
     * target cov is met or {@code maxPoints} are drawn.
     *
     * @param progress is given the number of points drawn so far
     */
    public static SampleMean estimate(
            ToDoubleFunction<double[]> margin,
            GaussianMixture start,
            NormalStream random,
            double targetCov,
            long maxPoints,
            LongConsumer progress) {
        GaussianMixture density = start;
        for (int step = 0; step < ADAPTATION_STEPS; step++) {
            WeightedSample pilot = density.sample(SAMPLE_SIZE, random);
            density = adapt(pilot, pilot.map(margin));
        }
        SampleMean scores = new SampleMean();
        while (scores.count() < maxPoints && (scores.count() < MIN_POINTS || scores.cov() > targetCov)) {
            WeightedSample sample = density.sample((int) Math.min(SAMPLE_SIZE, maxPoints - scores.count()), random);
            scores.add(sample.estimate(sample.map(margin)));
            progress.accept(scores.count());
        }
        return scores;
    }
}

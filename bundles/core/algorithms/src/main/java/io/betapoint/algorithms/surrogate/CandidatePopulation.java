package io.betapoint.algorithms.surrogate;

import io.betapoint.algorithms.sampling.KMeansCluster;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Points whose weights, summed over any region, estimate its probability in standard space without bias. */
final class CandidatePopulation {
    static final int SIZE = 4000;

    private static final int ELITE = 120;
    private static final int CLUSTERS = 10;

    /** Beyond this distance a region has a probability below 1e-15, and the search does not follow it. */
    private static final double REACH = 8;

    final double[][] points;
    final double[] weights;

    CandidatePopulation(double[][] points, double[] weights) {
        this.points = points;
        this.weights = weights;
    }

    double[] map(ToDoubleFunction<double[]> function) {
        return Arrays.stream(points).mapToDouble(function).toArray();
    }

    /**
     * A density for the region where the margin is negative. While few points lie there, it takes the lowest instead,
     * and so moves there level by level as the cross-entropy method does.
     */
    CandidateDensity focus(double[] margins) {
        double[] sorted = margins.clone();
        Arrays.sort(sorted);
        double level = Math.max(0, sorted[ELITE]);
        int[] elite = IntStream.range(0, margins.length)
                .filter(k -> margins[k] <= level)
                .toArray();
        double[] shares = tempered(Vectors.select(weights, elite));
        int dimension = points[0].length;
        int count = (int) Math.max(3, Math.min(CLUSTERS, effectiveSize(shares) / (dimension + 5)));
        List<KMeansCluster> clusters = new ArrayList<>();
        double reach = 0;
        for (KMeansCluster cluster :
                KMeansCluster.of(Arrays.stream(elite).mapToObj(k -> points[k]).toList(), shares, count)) {
            double radius = Vectors.norm(cluster.centre());
            clusters.add(
                    new KMeansCluster(Vectors.times(Math.min(1, REACH / radius), cluster.centre()), cluster.share()));
            reach += cluster.share() * Math.min(REACH, radius);
        }
        return new CandidateDensity(dimension, clusters, Math.max(2, reach + 0.5));
    }

    /** Flattens the weights until enough points count, since a centre fitted to a few is mostly noise. */
    private static double[] tempered(double[] weights) {
        for (double power = 1; ; power *= 0.8) {
            double exponent = power;
            double[] flat =
                    Arrays.stream(weights).map(w -> Math.pow(w, exponent)).toArray();
            double[] shares = Vectors.times(1 / Arrays.stream(flat).sum(), flat);
            if (effectiveSize(shares) >= ELITE / 4.0) {
                return shares;
            }
        }
    }

    private static double effectiveSize(double[] shares) {
        return 1 / Vectors.dot(shares, shares);
    }
}

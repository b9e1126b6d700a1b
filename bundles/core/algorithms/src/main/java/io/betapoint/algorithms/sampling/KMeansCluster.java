package io.betapoint.algorithms.sampling;

import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A group of weighted points: its centre, and its share of the weight. */
public final class KMeansCluster {
    private static final int PASSES = 8;

    private final double[] centre;
    private final double share;

    public KMeansCluster(double[] centre, double share) {
        this.centre = centre;
        this.share = share;
    }

    public double[] centre() {
        return centre;
    }

    public double share() {
        return share;
    }

    /** Weighted k-means, which Commons Math lacks. The weights add up to 1. */
    public static List<KMeansCluster> of(List<double[]> points, double[] weights, int most) {
        List<KMeansCluster> clusters = seeds(points, weights, most);
        for (int pass = 0; pass < PASSES; pass++) {
            double[][] sums = new double[clusters.size()][points.get(0).length];
            double[] shares = new double[clusters.size()];
            for (int k = 0; k < weights.length; k++) {
                int j = nearest(clusters, points.get(k));
                sums[j] = Vectors.plus(sums[j], weights[k], points.get(k));
                shares[j] += weights[k];
            }
            clusters = IntStream.range(0, shares.length)
                    .filter(j -> shares[j] > 1e-12)
                    .mapToObj(j -> new KMeansCluster(Vectors.times(1 / shares[j], sums[j]), shares[j]))
                    .toList();
        }
        return clusters;
    }

    /** Each seed is the point that those before it serve worst. */
    private static List<KMeansCluster> seeds(List<double[]> points, double[] weights, int count) {
        List<KMeansCluster> seeds = new ArrayList<>();
        double[] gaps = new double[weights.length];
        Arrays.fill(gaps, 1e6);
        while (seeds.size() < count) {
            int worst = 0;
            for (int k = 0; k < gaps.length; k++) {
                if (weights[k] * gaps[k] * gaps[k] > weights[worst] * gaps[worst] * gaps[worst]) {
                    worst = k;
                }
            }
            double[] seed = points.get(worst);
            seeds.add(new KMeansCluster(seed, 0));
            Arrays.setAll(gaps, k -> Math.min(gaps[k], Vectors.squaredDistance(points.get(k), seed)));
        }
        return seeds;
    }

    public static int nearest(List<KMeansCluster> clusters, double[] u) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int j = 0; j < clusters.size(); j++) {
            double gap = Vectors.squaredDistance(u, clusters.get(j).centre);
            if (gap < least) {
                least = gap;
                nearest = j;
            }
        }
        return nearest;
    }
}

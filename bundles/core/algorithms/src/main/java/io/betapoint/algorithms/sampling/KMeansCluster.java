package io.betapoint.algorithms.sampling;

import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A group of weighted points: its centre, and its share of the weight. */
public final class KMeansCluster {
    /** Lloyd's iteration gets a few passes and no test of convergence, since a rough density still gives no bias. */
    private static final int PASSES = 8;

    /** A cluster with less weight than this is dropped as empty. */
    private static final double MIN_SHARE = 1e-12;

    /** This squared distance exceeds any between samples, so that the first seed is the heaviest point. */
    private static final double INITIAL_GAP = 1e6;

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

    /** Clusters points by weighted k-means, which Commons Math lacks. The weights must add up to 1. */
    public static List<KMeansCluster> of(List<double[]> points, double[] weights, int maxClusters) {
        List<KMeansCluster> clusters = seeds(points, weights, maxClusters);
        for (int pass = 0; pass < PASSES; pass++) {
            double[][] sums = new double[clusters.size()][points.get(0).length];
            double[] shares = new double[clusters.size()];
            for (int k = 0; k < weights.length; k++) {
                int j = nearest(clusters, points.get(k));
                sums[j] = Vectors.plus(sums[j], weights[k], points.get(k));
                shares[j] += weights[k];
            }
            clusters = IntStream.range(0, shares.length)
                    .filter(j -> shares[j] > MIN_SHARE)
                    .mapToObj(j -> new KMeansCluster(Vectors.times(1 / shares[j], sums[j]), shares[j]))
                    .toList();
        }
        return clusters;
    }

    /**
     * Picks as each seed the point with the largest product of weight and fourth power of distance from earlier seeds.
     */
    private static List<KMeansCluster> seeds(List<double[]> points, double[] weights, int count) {
        List<KMeansCluster> seeds = new ArrayList<>();
        double[] gaps = new double[weights.length];
        Arrays.fill(gaps, INITIAL_GAP);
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

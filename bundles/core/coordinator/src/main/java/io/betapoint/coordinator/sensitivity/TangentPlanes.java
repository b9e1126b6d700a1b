package io.betapoint.coordinator.sensitivity;

import io.betapoint.api.method.Tangent;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The union of the half-spaces beyond the design points, as seen from the origin. It stands in for the failure region,
 * or for the safe region where the origin fails, without a model call.
 */
final class TangentPlanes {
    private final double[][] normals;
    private final double[] distances;

    TangentPlanes(List<Tangent> points) {
        normals = points.stream()
                .map(point -> Vectors.times(point.beta() < 0 ? 1 : -1, Vectors.unit(point.gradient())))
                .toArray(double[][]::new);
        distances = points.stream().mapToDouble(point -> Math.abs(point.beta())).toArray();
    }

    /**
     * Samples the union with weights that add up to its probability. Each point comes from one half-space, chosen by
     * its probability, and is weighted by the inverse of the number that hold it (Au and Beck 2001).
     */
    List<WeightedPoint> sample(int count, long seed) {
        RandomStream random = new RandomStream(seed);
        double[] masses =
                Arrays.stream(distances).map(d -> StandardNormal.cdf(-d)).toArray();
        double total = Arrays.stream(masses).sum();
        List<WeightedPoint> points = new ArrayList<>();
        for (int n = 0; n < count; n++) {
            int k = random.choice(masses);
            double[] free = random.normal(normals[k].length);
            double depth = StandardNormal.within(distances[k], Double.POSITIVE_INFINITY, random.uniform());
            double[] u = Vectors.plus(free, depth - Vectors.dot(free, normals[k]), normals[k]);
            long holding = Arrays.stream(gaps(u)).filter(gap -> gap <= 0).count();
            points.add(new WeightedPoint(u, total / count / Math.max(1, holding)));
        }
        return points;
    }

    /** For each variable, the probability that a point is outside the union once that variable is drawn anew. */
    double[] chancesOfLeaving(double[] u) {
        double[] gaps = gaps(u);
        double[] chances = new double[u.length];
        for (int i = 0; i < u.length; i++) {
            double lower = Double.NEGATIVE_INFINITY;
            double upper = Double.POSITIVE_INFINITY;
            for (int k = 0; k < gaps.length; k++) {
                double slope = normals[k][i];
                if (slope > 0) {
                    upper = Math.min(upper, u[i] + gaps[k] / slope);
                } else if (slope < 0) {
                    lower = Math.max(lower, u[i] + gaps[k] / slope);
                } else if (gaps[k] <= 0) {
                    upper = Double.NEGATIVE_INFINITY;
                }
            }
            chances[i] = lower < upper ? StandardNormal.between(lower, upper) : 0;
        }
        return chances;
    }

    /** The distance from a point to each plane, which is negative beyond it. */
    private double[] gaps(double[] u) {
        double[] gaps = new double[distances.length];
        Arrays.setAll(gaps, k -> distances[k] - Vectors.dot(normals[k], u));
        return gaps;
    }
}

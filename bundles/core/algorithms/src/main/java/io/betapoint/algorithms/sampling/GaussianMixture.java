package io.betapoint.algorithms.sampling;

import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A mixture of normal densities to sample from, in place of the standard one. Immutable. */
public final class GaussianMixture {
    /** The share of a wider density, where one is mixed in. */
    public static final double WIDE_SHARE = 0.35;

    /** The share of the standard normal in a defensive mixture. It bounds each weight by 20 (Hesterberg 1995). */
    static final double DEFENSIVE_SHARE = 0.05;

    private static final int MOST_CLUSTERS = 8;
    private static final double TWIN_SHARE = 0.25;

    private final List<GaussianDensity> parts;
    private final double[] shares;
    private final double[] logShares;

    private GaussianMixture(List<GaussianDensity> parts, double[] weights) {
        this.parts = parts;
        this.shares = normalized(weights);
        this.logShares = Arrays.stream(shares).map(Math::log).toArray();
    }

    /** A round density about the origin. */
    public static GaussianMixture round(int dimension, double std) {
        return new GaussianMixture(List.of(new GaussianDensity(new double[dimension], std)), new double[] {1});
    }

    /** A round density about the origin, with the mean square radius of a unit normal centred at this distance. */
    public static GaussianMixture reaching(int dimension, double distance) {
        return round(dimension, Math.sqrt(1 + distance * distance / dimension));
    }

    /** Unit normals about points, each with a share that follows its first-order probability. */
    public static GaussianMixture about(List<double[]> centres) {
        return about(centres, sharesOf(centres));
    }

    /** Unit normals about points, with shares in proportion to the weights. */
    public static GaussianMixture about(List<double[]> centres, double[] weights) {
        return new GaussianMixture(
                centres.stream().map(centre -> new GaussianDensity(centre, 1)).toList(), weights);
    }

    /**
     * The same with a wider normal beside each. A surface that bends toward the origin has failures far to the side of
     * its design point, and without this their rare, large weights make both estimate and error too small on most runs.
     */
    public static GaussianMixture widelyAbout(List<double[]> centres) {
        double std = widening(centres.get(0).length);
        return about(centres)
                .with(
                        WIDE_SHARE,
                        new GaussianMixture(
                                centres.stream()
                                        .map(centre -> new GaussianDensity(Vectors.times(1 / std, centre), std))
                                        .toList(),
                                sharesOf(centres)));
    }

    /** A standard deviation that moves the typical distance out by about twice its own spread. */
    public static double widening(int dimension) {
        return Math.sqrt(1 + Math.min(1.3, 3 / Math.sqrt(dimension)));
    }

    /** Mostly by first-order probability; the rest is divided equally, since that probability may be far off. */
    public static double[] sharesOf(List<double[]> centres) {
        double[] logs = centres.stream()
                .mapToDouble(centre -> StandardNormal.logCdf(-Vectors.norm(centre)))
                .toArray();
        double[] likely = shares(logs, 1);
        double[] flatter = shares(logs, 0.25);
        return Vectors.plus(Vectors.times(0.8, likely), 0.2, flatter);
    }

    /** Fits weighted points: a normal density to each of their clusters. The shares add up to 1. */
    public static GaussianMixture fit(List<double[]> points, double[] shares) {
        int dimension = points.get(0).length;
        int most = (int) Math.max(1, Math.min(MOST_CLUSTERS, 1 / Vectors.dot(shares, shares) / (6.0 * dimension + 8)));
        List<KMeansCluster> clusters = KMeansCluster.of(points, shares, most);
        int[] member = points.stream()
                .mapToInt(point -> KMeansCluster.nearest(clusters, point))
                .toArray();
        List<GaussianDensity> parts = new ArrayList<>();
        DoubleStream.Builder weights = DoubleStream.builder();
        for (int j = 0; j < clusters.size(); j++) {
            int cluster = j;
            int[] own = IntStream.range(0, shares.length)
                    .filter(k -> member[k] == cluster && shares[k] > 0)
                    .toArray();
            if (own.length > 0) {
                double[] ownShares = Vectors.select(shares, own);
                GaussianDensity part = GaussianDensity.fit(
                        Arrays.stream(own).mapToObj(points::get).toList(), normalized(ownShares));
                // A light cluster gets more than its due, so that it is not lost by chance.
                double weight = 0.85 * Arrays.stream(ownShares).sum() + 0.15 / clusters.size();
                parts.addAll(List.of(part, part.twin()));
                weights.add((1 - TWIN_SHARE) * weight).add(TWIN_SHARE * weight);
            }
        }
        return new GaussianMixture(parts, weights.build().toArray());
    }

    /** Shares from the logarithms of weights, flattened until they are the equal of {@code least} equal ones. */
    public static double[] tempered(double[] logWeights, double least) {
        double wanted = Math.min(least, 0.5 * logWeights.length);
        for (double power = 1; ; power *= 0.8) {
            double[] shares = shares(logWeights, power);
            if (1 / Vectors.dot(shares, shares) >= wanted || power < 1e-30) {
                return shares;
            }
        }
    }

    private static double[] shares(double[] logWeights, double power) {
        double top = Arrays.stream(logWeights).max().orElseThrow();
        return normalized(Arrays.stream(logWeights)
                .map(log -> Math.exp(power * (log - top)))
                .toArray());
    }

    private static double[] normalized(double[] weights) {
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    /** This density, with a share of it given to another. */
    public GaussianMixture with(double share, GaussianMixture other) {
        return new GaussianMixture(
                Stream.concat(parts.stream(), other.parts.stream()).toList(),
                DoubleStream.concat(
                                Arrays.stream(Vectors.times(1 - share, shares)),
                                Arrays.stream(Vectors.times(share, other.shares)))
                        .toArray());
    }

    public double[] draw(RandomStream random) {
        GaussianDensity part = parts.get(random.choice(shares));
        return part.fromStandard(random.normal(part.dimension()));
    }

    /**
     * Draws weighted points by systematic sampling: each component gets its share of them to within one point, which
     * lowers the variance. A random offset keeps the estimates unbiased.
     */
    public WeightedSample sample(int count, NormalStream random) {
        double[] normal = new double[parts.get(0).dimension()];
        random.fill(normal, 1);
        double offset = StandardNormal.cdf(normal[0]);
        double[][] points = new double[count][];
        double[] logWeights = new double[count];
        int chosen = 0;
        double covered = shares[0];
        for (int k = 0; k < count; k++) {
            while ((k + offset) / count > covered && chosen < shares.length - 1) {
                covered += shares[++chosen];
            }
            random.fill(normal, normal.length);
            points[k] = parts.get(chosen).fromStandard(normal);
            logWeights[k] = logWeight(points[k]);
        }
        return new WeightedSample(points, logWeights);
    }

    /** The logarithm of the standard normal density over this one. */
    public double logWeight(double[] u) {
        double top = Double.NEGATIVE_INFINITY;
        double sum = 0;
        for (int j = 0; j < shares.length; j++) {
            double log = logShares[j] + parts.get(j).logDensity(u);
            sum = log > top ? 1 + sum * Math.exp(top - log) : sum + Math.exp(log - top);
            top = Math.max(top, log);
        }
        return -Vectors.dot(u, u) / 2 - top - Math.log(sum);
    }
}

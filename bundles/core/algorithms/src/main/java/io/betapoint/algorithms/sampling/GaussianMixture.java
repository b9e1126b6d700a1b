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

/**
 * An importance density q(u) = sum of s_j N(u; m_j, C_j), whose samples have the weight phi(u) / q(u). It is immutable.
 * Fitting it to clusters follows Kurtz and Song (2013), and Geyer, Papaioannou and Straub (2019).
 */
public final class GaussianMixture {
    /**
     * The share of a wider density where one is mixed in. If it proves needless, it costs about half as many samples
     * again.
     */
    public static final double WIDE_SHARE = 0.35;

    /** The share of the standard normal in a defensive mixture. It bounds each weight by 20 (Hesterberg 1995). */
    static final double DEFENSIVE_SHARE = 0.05;

    /** The most clusters in a fit. Each adds two terms to every weight, and divides the points of the fit further. */
    private static final int MAX_CLUSTERS = 8;
    /** The share of each cluster that goes to its widened density. It raises the variance by a third at most. */
    private static final double WIDENED_SHARE = 0.25;

    /** In few variables the wider normal's variance exceeds 1 by this, for a standard deviation of about 1.5. */
    private static final double MAX_EXTRA_VARIANCE = 1.3;

    /** |U|^2 / n has the standard deviation sqrt(2 / n), so an extra variance of 3 / sqrt(n) is about twice that. */
    private static final int EXTRA_VARIANCE_SCALE = 3;

    /** The fourth root of the probabilities keeps their order, and turns a ratio of 10,000 into one of 10. */
    private static final double FLATTENING_POWER = 0.25;

    /** Most samples follow the first-order probabilities, which is best when those are right. */
    private static final double FIRST_ORDER_SHARE = 0.8;

    /** The rest follow the flattened probabilities, so that a region that FORM underrates is still sampled. */
    private static final double FLATTENED_SHARE = 0.2;

    /** A cluster needs this many effective points for each variable: three times the fewest for a covariance. */
    private static final double POINTS_PER_VARIABLE = 6.0;

    /** It needs this many more, so that a cluster in one or two variables is not fitted to a handful. */
    private static final int POINTS_PER_CLUSTER = 8;

    /** Most of the mixture follows the clusters' fitted weights. */
    private static final double FITTED_SHARE = 0.85;

    /** The rest is divided equally, so that a light cluster is not lost by chance at the next level. */
    private static final double EQUAL_SHARE = 0.15;

    /** Tempering asks for at most this part of the points to count, since asking for all would erase the weights. */
    private static final double MAX_EFFECTIVE_FRACTION = 0.5;

    /** The exponent shrinks by this factor in each step, so that it ends within 20% of the largest that suffices. */
    private static final double TEMPERING_FACTOR = 0.8;

    /** Tempering stops at this exponent, in case weights of zero keep the effective size from being reached. */
    private static final double MIN_POWER = 1e-30;

    /** A term whose logarithm is this far below another's is lost in rounding. */
    private static final double MAX_LOG_RATIO = 40;

    private final List<GaussianDensity> components;
    private final double[] shares;
    private final double[] logShares;

    private GaussianMixture(List<GaussianDensity> components, double[] weights) {
        this.components = components;
        this.shares = normalized(weights);
        this.logShares = Arrays.stream(shares).map(Math::log).toArray();
    }

    /** An isotropic normal about the origin. */
    public static GaussianMixture isotropic(int dimension, double std) {
        return new GaussianMixture(List.of(new GaussianDensity(new double[dimension], std)), new double[] {1});
    }

    /** A round density about the origin, with the mean square radius of a unit normal centred at this distance. */
    public static GaussianMixture reaching(int dimension, double distance) {
        return isotropic(dimension, Math.sqrt(1 + distance * distance / dimension));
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
     * Unit normals about points, with a wider normal beside each. A surface that bends toward the origin has failures
     * far to the side of its design point. Unit normals alone meet them rarely and with large weights, which makes both
     * the estimate and its error too small on most runs.
     */
    public static GaussianMixture widelyAbout(List<double[]> centres) {
        return widelyAbout(centres, sharesOf(centres));
    }

    /** The same with shares in proportion to the weights. */
    public static GaussianMixture widelyAbout(List<double[]> centres, double[] weights) {
        double std = widening(centres.get(0).length);
        return about(centres, weights)
                .with(
                        WIDE_SHARE,
                        new GaussianMixture(
                                centres.stream()
                                        .map(centre -> new GaussianDensity(Vectors.times(1 / std, centre), std))
                                        .toList(),
                                weights));
    }

    /** A standard deviation that moves the typical distance out by about twice its own spread. */
    public static double widening(int dimension) {
        return Math.sqrt(1 + Math.min(MAX_EXTRA_VARIANCE, EXTRA_VARIANCE_SCALE / Math.sqrt(dimension)));
    }

    /** Divides the samples among centres, mostly by Phi(-|u|), and partly more evenly, since that may be far off. */
    public static double[] sharesOf(List<double[]> centres) {
        double[] logs = centres.stream()
                .mapToDouble(centre -> StandardNormal.logCdf(-Vectors.norm(centre)))
                .toArray();
        double[] likely = shares(logs, 1);
        double[] flatter = shares(logs, FLATTENING_POWER);
        return Vectors.plus(Vectors.times(FIRST_ORDER_SHARE, likely), FLATTENED_SHARE, flatter);
    }

    /** Fits weighted points: a normal density to each of their clusters. The shares add up to 1. */
    public static GaussianMixture fit(List<double[]> points, double[] shares) {
        int dimension = points.get(0).length;
        int maxClusters = (int) Math.max(
                1,
                Math.min(
                        MAX_CLUSTERS,
                        1 / Vectors.dot(shares, shares) / (POINTS_PER_VARIABLE * dimension + POINTS_PER_CLUSTER)));
        List<KMeansCluster> clusters = KMeansCluster.of(points, shares, maxClusters);
        int[] member = points.stream()
                .mapToInt(point -> KMeansCluster.nearest(clusters, point))
                .toArray();
        List<GaussianDensity> components = new ArrayList<>();
        DoubleStream.Builder weights = DoubleStream.builder();
        for (int j = 0; j < clusters.size(); j++) {
            int cluster = j;
            int[] own = IntStream.range(0, shares.length)
                    .filter(k -> member[k] == cluster && shares[k] > 0)
                    .toArray();
            if (own.length > 0) {
                double[] ownShares = Vectors.select(shares, own);
                GaussianDensity component = GaussianDensity.fit(
                        Arrays.stream(own).mapToObj(points::get).toList(), normalized(ownShares));
                double weight = FITTED_SHARE * Arrays.stream(ownShares).sum() + EQUAL_SHARE / clusters.size();
                components.addAll(List.of(component, component.widened()));
                weights.add((1 - WIDENED_SHARE) * weight).add(WIDENED_SHARE * weight);
            }
        }
        return new GaussianMixture(components, weights.build().toArray());
    }

    /**
     * Normalizes weights, given as logarithms, after raising them to a power small enough for an effective sample size
     * of {@code minEffective}.
     */
    public static double[] tempered(double[] logWeights, double minEffective) {
        double wanted = Math.min(minEffective, MAX_EFFECTIVE_FRACTION * logWeights.length);
        for (double power = 1; ; power *= TEMPERING_FACTOR) {
            double[] shares = shares(logWeights, power);
            if (1 / Vectors.dot(shares, shares) >= wanted || power < MIN_POWER) {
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

    /** Mixes this density with another, which gets the given share. */
    public GaussianMixture with(double share, GaussianMixture other) {
        return new GaussianMixture(
                Stream.concat(components.stream(), other.components.stream()).toList(),
                DoubleStream.concat(
                                Arrays.stream(Vectors.times(1 - share, shares)),
                                Arrays.stream(Vectors.times(share, other.shares)))
                        .toArray());
    }

    public double[] draw(RandomStream random) {
        GaussianDensity component = components.get(random.choice(shares));
        return component.fromStandard(random.normal(component.dimension()));
    }

    /**
     * Draws weighted points by systematic sampling: each component gets its share of them to within one point, which
     * lowers the variance. A random offset keeps the estimates unbiased.
     */
    public WeightedSample sample(int count, NormalStream random) {
        double[] normal = new double[components.get(0).dimension()];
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
            points[k] = components.get(chosen).fromStandard(normal);
            logWeights[k] = logWeight(points[k]);
        }
        return new WeightedSample(points, logWeights);
    }

    /** The logarithm of the likelihood ratio phi(u) / q(u). */
    public double logWeight(double[] u) {
        double top = Double.NEGATIVE_INFINITY;
        double sum = 0;
        double[] scratch = new double[u.length];
        for (int j = 0; j < shares.length; j++) {
            double log = logShares[j] + components.get(j).logDensity(u, scratch);
            double gap = Math.abs(log - top);
            double ratio = gap > MAX_LOG_RATIO ? 0 : Math.exp(-gap);
            if (log > top) {
                sum = 1 + sum * ratio;
                top = log;
            } else {
                sum += ratio;
            }
        }
        return -Vectors.dot(u, u) / 2 - top - Math.log(sum);
    }
}

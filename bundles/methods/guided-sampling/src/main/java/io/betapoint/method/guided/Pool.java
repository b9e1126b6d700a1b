package io.betapoint.method.guided;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.GaussianMixture;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Weighted candidates with the guide's forecasts, from which the few that get a real call are chosen. */
final class Pool {
    static final int SIZE = 4000;

    /**
     * The shares of the real samples: where the guide is unsure; where it would be, were it far worse; within the
     * region; anywhere.
     */
    private static final double[] STRATA = {0.5, 0.22, 0.08, 0.2};

    private static final double DISTRUST = 3;

    final GaussianMixture density;
    final Side side;
    final List<double[]> points;
    final List<Guide.Forecast> forecasts;
    /** Summed over any region, they estimate its probability. */
    final double[] weights;
    /** The expected square of the side's indicator less the guide's chance of it. */
    final double[] risks;
    /** Where the real samples go. They add up to 1, and none is zero. */
    private final double[] shares;

    private final double[] logWeights;
    private final double trust;

    /** Takes the guide's standard deviations to be too small by the factor {@code trust}. */
    Pool(Guide guide, GaussianMixture density, Side side, double trust, RandomStream random) {
        this.density = density;
        this.side = side;
        this.trust = trust;
        points = Stream.generate(() -> density.draw(random)).limit(SIZE).toList();
        forecasts = points.stream().map(guide::forecast).toList();
        logWeights = points.stream().mapToDouble(density::logWeight).toArray();
        weights = Arrays.stream(logWeights).map(log -> Math.exp(log) / SIZE).toArray();
        risks = each(k -> risk(k, trust * forecasts.get(k).std()));
        double floor = shallowDepth();
        double[][] strata = {
            each(k -> weights[k] * Math.sqrt(risks[k])),
            each(k -> weights[k]
                    * Math.sqrt(risk(
                            k,
                            Math.max(floor, DISTRUST * trust * forecasts.get(k).std())))),
            each(k -> weights[k] * chance(k)),
            each(k -> 1)
        };
        double[] mixed = new double[SIZE];
        for (int j = 0; j < strata.length; j++) {
            double total = Arrays.stream(strata[j]).sum();
            mixed = total > 1e-300 ? Vectors.plus(mixed, STRATA[j] / total, strata[j]) : mixed;
        }
        shares = Vectors.times(1 / Arrays.stream(mixed).sum(), mixed);
    }

    private static double[] each(IntToDoubleFunction value) {
        return IntStream.range(0, SIZE).mapToDouble(value).toArray();
    }

    /** The guide's chance that a candidate is on the side. */
    double chance(int k) {
        return side.pf(forecasts.get(k).chance());
    }

    private double risk(int k, double std) {
        Guide.Forecast forecast = forecasts.get(k);
        double chance = forecast.chance();
        return StandardNormal.cdf(-forecast.mean() / std) * (1 - chance) * (1 - chance)
                + StandardNormal.cdf(forecast.mean() / std) * chance * chance;
    }

    /** The depth of g that holds a tenth of the region: an error of that size must show, however sure the guide is. */
    private double shallowDepth() {
        double rest = 0.1 * probability();
        for (int k : IntStream.range(0, SIZE)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        k -> Math.abs(forecasts.get(k).mean())))
                .toList()) {
            if ((rest -= weights[k] * chance(k)) <= 0) {
                return Math.abs(forecasts.get(k).mean());
            }
        }
        return 0;
    }

    /** The guide's probability of the side. */
    double probability() {
        return Vectors.dot(weights, each(this::chance));
    }

    /** The cov of pf that the guide expects from a single real sample. */
    double unitCov() {
        double scale = side.pf(Math.min(0.9, probability()));
        return Math.sqrt(Arrays.stream(each(k -> Math.pow(weights[k] / scale, 2) * risks[k] / shares[k]))
                .sum());
    }

    /** Each candidate's probability of being among {@code count} chosen ones. */
    double[] inclusion(int count) {
        double[] inclusion = Vectors.times(count, shares);
        for (int pass = 0; pass < 50 && Arrays.stream(inclusion).anyMatch(p -> p > 1); pass++) {
            double[] current = inclusion;
            double room =
                    (double) count - Arrays.stream(current).filter(p -> p >= 1).count();
            double rest = Arrays.stream(current).filter(p -> p < 1).sum();
            inclusion = each(k -> current[k] >= 1 ? 1 : current[k] * room / rest);
        }
        return inclusion;
    }

    /** Systematic sampling, which keeps each probability and gives the exact count. */
    static int[] choose(double[] inclusion, RandomStream random) {
        IntStream.Builder chosen = IntStream.builder();
        double covered = random.uniform();
        for (int k = 0; k < SIZE; k++) {
            covered += inclusion[k];
            if (covered >= 1) {
                covered -= 1;
                chosen.add(k);
            }
        }
        return chosen.build().toArray();
    }

    /** A density for the region and its uncertain edge; while few candidates are there, for the likeliest of them. */
    GaussianMixture focus() {
        double[] logs = logTargets();
        double[] tempered = GaussianMixture.tempered(logs, Math.max(100, 15.0 * points.get(0).length));
        int[] heavy = IntStream.range(0, SIZE).filter(k -> tempered[k] > 1e-6).toArray();
        double[] kept = Vectors.select(tempered, heavy);
        return GaussianMixture.fit(
                Arrays.stream(heavy).mapToObj(points::get).toList(),
                Vectors.times(1 / Arrays.stream(kept).sum(), kept));
    }

    /** Whether enough candidates lie where they matter. */
    boolean isFocused() {
        double[] shares = GaussianMixture.tempered(logTargets(), 0);
        return 1 / Vectors.dot(shares, shares) > SIZE / 15.0;
    }

    private double[] logTargets() {
        return each(k -> logWeights[k]
                + StandardNormal.logCdf(-side.sign()
                                * Math.max(
                                        -1e6,
                                        Math.min(
                                                1e6,
                                                forecasts.get(k).mean()
                                                        / (trust
                                                                * forecasts
                                                                        .get(k)
                                                                        .std()))))
                        / 2);
    }
}

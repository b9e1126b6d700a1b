package io.betapoint.method.guided;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Weighted samples of the surrogate with its forecasts, from which the few that get a model call are chosen. */
final class CandidatePool {
    /** A pool gives the surrogate's pf to about 3%, which is enough to plan by. */
    static final int SIZE = 2400;

    /** At most an eighth of a pool is chosen, so that the calls can go where they are most needed. */
    static final int MAX_CHOSEN = SIZE / 8;

    /**
     * The shares of the model calls: where the surrogate is unsure; where it would be if it were far worse than it
     * believes; within its region; where it overrules the planes; and anywhere. The last four test what the surrogate
     * is sure of.
     */
    private static final double[] STRATA = {0.47, 0.22, 0.1, 0.06, 0.15};

    /** The factor on the standard deviations in the second of those strata. */
    private static final double PESSIMISM = 3;

    /** An error that misplaces this share of pf must show, however sure the surrogate is. */
    private static final double VISIBLE_SHARE = 0.1;

    private final Side side;
    private final List<double[]> points;
    private final List<Forecast> forecasts;
    /** Summed over the candidates in any region, they estimate its probability. */
    private final double[] weights;

    private final double[] risks;
    /** Each candidate's share of the model calls. They add up to 1, and none is zero. */
    private final double[] shares;

    /** Takes the surrogate's standard deviations to be too small by the factor {@code errorFactor}. */
    CandidatePool(
            SystemSurrogate surrogate, SamplingDensity density, Side side, double errorFactor, RandomStream random) {
        this.side = side;
        points = Stream.generate(() -> density.draw(random)).limit(SIZE).toList();
        forecasts = surrogate.forecasts(points, surrogate.regions(), true);
        weights = points.stream().mapToDouble(y -> density.weight(y) / SIZE).toArray();
        risks = each(k -> forecast(k).risk(errorFactor * forecast(k).std()));
        double floor = visibleDepth();
        double[][] strata = {
            each(k -> weights[k] * Math.sqrt(risks[k])),
            each(k -> weights[k]
                    * Math.sqrt(forecast(k)
                            .risk(Math.max(
                                    floor, PESSIMISM * errorFactor * forecast(k).std())))),
            each(k -> weights[k] * forecast(k).chance()),
            each(k -> forecast(k).chance() < 0.5 && surrogate.isWithinPlanes(points.get(k)) ? weights[k] : 0),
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

    Candidate candidate(int k) {
        return new Candidate(points.get(k), forecast(k), weights[k]);
    }

    private Forecast forecast(int k) {
        return forecasts.get(k);
    }

    /** The depth of the margin that holds the visible share of the region. */
    private double visibleDepth() {
        double rest = VISIBLE_SHARE * probability();
        List<Integer> shallowestFirst = IntStream.range(0, SIZE)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> Math.abs(forecast(k).mean())))
                .toList();
        for (int k : shallowestFirst) {
            rest -= weights[k] * forecast(k).chance();
            if (rest <= 0) {
                return Math.abs(forecast(k).mean());
            }
        }
        return 0;
    }

    /** The surrogate's probability of the rare event. */
    double probability() {
        return Vectors.dot(weights, each(k -> forecast(k).chance()));
    }

    /**
     * The pf to which errors are related. A rare event above 0.9 counts as that, lest a poor surrogate ask for none.
     */
    static double pf(Side side, double probability) {
        return side.pf(Math.min(0.9, probability));
    }

    double pf(double probability) {
        return pf(side, probability);
    }

    /** Whether a third or more of the expected error is noise, which further samples would not remove. */
    boolean isErrorMostlyNoise() {
        return Vectors.dot(weights, each(k -> forecast(k).risk(forecast(k).noise())))
                > Vectors.dot(weights, each(k -> forecast(k).risk(forecast(k).std()))) / 3;
    }

    /** The cov of pf that the surrogate expects from a single model call. Infinite if it predicts no event. */
    double unitCov() {
        double pf = pf(probability());
        return pf > 0
                ? Math.sqrt(Arrays.stream(each(k -> Math.pow(weights[k] / pf, 2) * risks[k] / shares[k]))
                        .sum())
                : Double.POSITIVE_INFINITY;
    }

    /** The standard error that the surrogate expects of the correction from the candidates chosen with these odds. */
    double expectedError(double[] inclusion) {
        return Vectors.norm(each(k -> weights[k] * Math.sqrt(risks[k] / inclusion[k])));
    }

    /** Each candidate's probability of being among {@code count} chosen ones. */
    double[] inclusion(int count) {
        double[] inclusion = Vectors.times(count, shares);
        while (Arrays.stream(inclusion).anyMatch(p -> p > 1)) {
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
}

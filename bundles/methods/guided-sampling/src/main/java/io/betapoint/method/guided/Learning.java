package io.betapoint.method.guided;

import io.betapoint.algorithms.designpoint.DesignPointSearches;
import io.betapoint.algorithms.designpoint.ReducedCoordinates;
import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.GaussianMixture;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Modes;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Trains the guide on real calls, for as long as that is cheaper than the check would be. */
final class Learning {
    /** Fitting takes the cube of this. */
    private static final int MOST_POINTS = 400;

    private static final int MOST_INHERITED = 100;
    private static final int INTERIOR = 30;
    private static final int FOCUSING = 5;
    /** A check that needs no more than this is not worth shortening. */
    private static final int CHEAP_CHECK = 140;

    private final ReducedCoordinates features;
    private final Context context;
    private final BatchEvaluator model;
    private final RandomStream random;
    private final Guide guide;
    private final GaussianMixture known;
    private GaussianMixture focus;
    private double reach;
    private double trust = 1;

    Learning(DesignPointSearches g, ReducedCoordinates features, Context context) {
        this.features = features;
        this.context = context;
        this.model = new BatchEvaluator(g.limitState());
        this.random = new RandomStream(context.nextSeed());
        this.guide = new Guide(features.size(), g.limitState().ability(Modes.class));
        List<double[]> centres = g.centres().stream().map(features::about).toList();
        known = GaussianMixture.about(centres);
        focus = known;
        reach = centres.stream().mapToDouble(Vectors::norm).min().orElseThrow();
        inherit(g);
        GaussianMixture first = density();
        int count = features.size() * (guide.size() == 0 ? 5 : 2) + 8 + 2 * Math.min(centres.size(), 12);
        List<double[]> points = Stream.concat(
                        Stream.generate(() -> first.draw(random)).limit(count), interior().stream())
                .limit(Math.max(8, context.remainingCalls() / 3))
                .toList();
        double[][] values = evaluate(points);
        IntStream.range(0, values.length).forEach(k -> guide.add(points.get(k), values[k]));
        if (guide.size() < Math.min(5, points.size())) {
            throw model.undefined().orElseThrow();
        }
    }

    /**
     * Points that fill the ball within the design points, each in the largest gap that is left. A small region there
     * outweighs a large one beyond, and the values around it are all that can give it away.
     */
    private List<double[]> interior() {
        int d = features.size();
        List<double[]> candidates = Stream.generate(() ->
                        Vectors.times(Math.min(reach, 6) * Math.sqrt(random.uniform()), Vectors.unit(random.normal(d))))
                .limit(500)
                .toList();
        double[] gaps = candidates.stream().mapToDouble(guide::gap).toArray();
        List<double[]> chosen = new ArrayList<>();
        while (features.isComplete() && chosen.size() < INTERIOR) {
            int widest = IntStream.range(0, gaps.length)
                    .boxed()
                    .max(Comparator.comparingDouble(k -> gaps[k]))
                    .orElseThrow();
            if (gaps[widest] < 1) {
                break;
            }
            chosen.add(candidates.get(widest));
            Arrays.setAll(
                    gaps, k -> Math.min(gaps[k], Vectors.squaredDistance(candidates.get(k), candidates.get(widest))));
        }
        return chosen;
    }

    /** What the searches have seen is free. Points nearest the surface go first, and crowds are thinned. */
    private void inherit(DesignPointSearches g) {
        Optional<Modes> modes = g.limitState().ability(Modes.class);
        List<double[]> seen = g.cache().evaluatedPoints().stream()
                .filter(u -> Vectors.norm(u) < 3 * reach + 8)
                .sorted(Comparator.comparingDouble(u -> Math.abs(g.limitState().value(u))))
                .toList();
        for (double[] u : seen) {
            if (guide.size() < MOST_INHERITED && guide.gap(u) > 0.09) {
                DoubleStream own = modes.stream()
                        .flatMapToDouble(
                                system -> IntStream.range(0, system.names().size())
                                        .mapToDouble(k -> system.mode(k).value(u)));
                guide.add(
                        u,
                        DoubleStream.concat(DoubleStream.of(g.limitState().value(u)), own)
                                .toArray());
            }
        }
    }

    Guide guide() {
        return guide;
    }

    BatchEvaluator model() {
        return model;
    }

    boolean hasRoom() {
        return guide.size() < MOST_POINTS;
    }

    /** The real values at points with these features. */
    double[][] evaluate(List<double[]> points) {
        return model.probe(points.size(), k -> features.point(points.get(k), random));
    }

    double[] point(double[] z, RandomStream rest) {
        return features.point(z, rest);
    }

    /** More candidates for the guide as it stands. */
    Pool another(Pool pool) {
        return new Pool(guide, pool.density, pool.side, trust, random);
    }

    /** Learns in rounds, and returns the last one's candidates. */
    Pool refine() {
        double target = context.analysis().cov();
        long reserve = context.remainingCalls() / 2;
        double least = Double.POSITIVE_INFINITY;
        int stalls = 0;
        for (int round = 0; ; round++) {
            // What the features leave out grows with the distance, so far points would pass for noise near by.
            guide.fit(
                    features.isComplete()
                            ? Double.POSITIVE_INFINITY
                            : Math.sqrt(reach * reach + features.size()) + 1.5);
            Pool pool = focused();
            double needed = Math.pow(pool.unitCov() / target, 2);
            int batch = Math.max(10 + features.size(), guide.size() / 5);
            stalls = needed < Math.min(least - batch, 0.85 * least) ? 0 : stalls + 1;
            least = needed < least ? needed : least;
            boolean stalled = stalls >= 2 && needed < 5.0 * guide.size();
            if ((round > 0 && needed < Math.max(CHEAP_CHECK, guide.size()))
                    || stalled
                    || !hasRoom()
                    || context.remainingCalls() - batch < reserve) {
                return pool;
            }
            int[] chosen = Pool.choose(pool.inclusion(batch), random);
            learn(
                    pool,
                    chosen,
                    evaluate(Arrays.stream(chosen).mapToObj(pool.points::get).toList()));
            context.progress("learning", guide.size(), MOST_POINTS);
        }
    }

    /** Takes real values, and from the forecasts' misses how far the guide's own doubt is to be trusted. */
    void learn(Pool pool, int[] chosen, double[][] values) {
        for (int j = 0; j < chosen.length; j++) {
            Guide.Forecast forecast = pool.forecasts.get(chosen[j]);
            // Far from the surface a miss does no harm, and g may be rougher there.
            boolean near = Math.abs(forecast.mean()) < 4 * trust * forecast.std()
                    || (forecast.mean() <= 0) != (values[j][0] <= 0);
            if (near && !Double.isNaN(values[j][0])) {
                double weight = 1 / Math.max(20, 0.5 * guide.size());
                double square = Math.min(25, Math.pow(guide.miss(forecast, values[j]), 2));
                trust = Math.max(0.5, Math.sqrt((1 - weight) * trust * trust + weight * square));
            }
        }
        IntStream.range(0, chosen.length).forEach(j -> guide.add(pool.points.get(chosen[j]), values[j]));
    }

    private Pool focused() {
        double failing = Stream.generate(() -> random.normal(features.size()))
                .limit(200)
                .mapToDouble(guide::chance)
                .average()
                .orElseThrow();
        Side side = failing > 0.5 ? Side.SAFETY : Side.FAILURE;
        for (int pass = 1; ; pass++) {
            Pool pool = new Pool(guide, density(), side, trust, random);
            focus = pool.focus();
            if (pool.probability() > 0) {
                reach = Math.min(
                        reach + 2,
                        FailureProbability.ofPf(Math.min(0.5, pool.probability()))
                                .beta());
            }
            context.progress("learning", guide.size(), MOST_POINTS);
            if (pool.isFocused() || pass == FOCUSING) {
                return pool;
            }
        }
    }

    /** The wide part looks for what is not known, and the standard one bounds the weights. */
    private GaussianMixture density() {
        int d = features.size();
        return focus.with(0.25, known)
                .with(0.2, GaussianMixture.round(d, Math.sqrt(1 + Math.pow(reach + 0.7, 2) / d)))
                .with(0.03, GaussianMixture.round(d, 1));
    }
}

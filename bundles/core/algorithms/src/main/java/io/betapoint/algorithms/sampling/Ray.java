package io.betapoint.algorithms.sampling;

import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.Interval;
import io.betapoint.api.method.Context;
import io.betapoint.numerics.BlockSize;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A line in standard space, along which the probability of one side is integrated from the crossings of g. */
public final class Ray {
    /** The scores of two rays may share a relative error of this order, from the roots' tolerance. */
    public static final double LEAST_COV = RayProfile.TOLERANCE;

    private static final int MOST_POINTS = 120;

    private final double[] base;
    private final double[] direction;
    private final double from;
    private final Side side;
    private final RayDistribution measure;
    private final NavigableMap<Double, double[]> values = new TreeMap<>();
    private final List<Double> planned = new ArrayList<>();
    private Function<RayProfile, OptionalDouble> pursuit = profile -> OptionalDouble.empty();

    /** The points base + t direction, for t above {@code from}. Each end keeps the side of the last point seen. */
    public Ray(double[] base, double[] direction, double from, Side side, RayDistribution measure) {
        this.base = base;
        this.direction = direction;
        this.from = from;
        this.side = side;
        this.measure = measure;
    }

    /** A value that needs no call. */
    public void know(double t, double[] row) {
        values.put(t, row);
    }

    /** Plans to look at the whole range, in even steps no longer than this. */
    public void scan(Interval range, double step) {
        int steps = (int) Math.ceil((range.upper() - range.lower()) / step);
        for (int k = 0; k <= steps; k++) {
            planned.add(range.lower() + (range.upper() - range.lower()) * k / Math.max(1, steps));
        }
    }

    /** Plans to find one crossing from a guess, where g is expected to move toward the side at this rate. */
    public void pursue(double guess, double rate, Interval range) {
        planned.add(Math.max(range.lower(), Math.min(range.upper(), guess)));
        pursuit = profile -> profile.outward(rate, range);
    }

    /** Splits a sampler's next {@code count} rays into batches, which shrink as the budget runs out. */
    public static void inBatches(
            long count, int dimension, SequentialSampler sampler, Context context, IntConsumer batch) {
        for (long left = count; left > 0; ) {
            long affordable = Math.max(1, context.remainingCalls() / 30);
            int size = (int) Math.min(Math.min(left, affordable), BlockSize.capacity(dimension));
            batch.accept(size);
            left -= size;
            long done = sampler.scores().count();
            context.progress(sampler.units(), done, done + left);
        }
    }

    /** Carries out the plans of all the rays in step, so that the model gets many points at a time. */
    public static void trace(List<Ray> rays, BatchEvaluator model) {
        List<Ray> open = rays;
        while (!open.isEmpty()) {
            List<Map.Entry<Ray, Double>> asked = open.stream()
                    .flatMap(ray -> ray.wanted().stream().map(t -> Map.entry(ray, t)))
                    .toList();
            double[][] answers = model.values(
                    asked.size(), k -> asked.get(k).getKey().point(asked.get(k).getValue()));
            for (int k = 0; k < answers.length; k++) {
                asked.get(k).getKey().know(asked.get(k).getValue(), answers[k]);
            }
            open = asked.stream().map(Map.Entry::getKey).distinct().toList();
        }
    }

    private List<Double> wanted() {
        List<Double> wanted = new ArrayList<>(planned);
        planned.clear();
        wanted.removeIf(values::containsKey);
        if (wanted.isEmpty() && values.size() < MOST_POINTS) {
            RayProfile profile = new RayProfile(values, side);
            wanted.addAll(profile.refinements());
            if (profile.crossings().length == 0) {
                pursuit.apply(profile).ifPresent(wanted::add);
            }
            wanted.removeIf(values::containsKey);
        }
        return wanted;
    }

    private double[] point(double t) {
        return Vectors.plus(base, t, direction);
    }

    /** The stretches that lie on the side. */
    private List<Interval> stretches() {
        RayProfile profile = new RayProfile(values, side);
        List<Double> ends = new ArrayList<>(profile.startsInside() ? List.of(from) : List.of());
        Arrays.stream(profile.crossings()).forEach(k -> ends.add(Math.max(from, profile.root(k))));
        ends.add(Double.POSITIVE_INFINITY);
        return IntStream.range(0, ends.size() / 2)
                .mapToObj(k -> new Interval(ends.get(2 * k), ends.get(2 * k + 1)))
                .toList();
    }

    /** The side's probability along this ray. */
    public double mass() {
        return stretches().stream()
                .mapToDouble(stretch -> measure.mass(stretch.lower(), stretch.upper()))
                .sum();
    }

    /** Tells of its crossings, and of a random point in each stretch. */
    public void report(FailureSamples evidence, double weight, RandomStream random) {
        values.entrySet().stream()
                .filter(entry -> entry.getValue()[0] <= 0)
                .min(Comparator.comparingDouble(entry -> Math.abs(entry.getKey())))
                .ifPresent(entry -> evidence.share(entry.getValue(), weight * side.pf(mass())));
        if (!evidence.keepsPoints()) {
            return;
        }
        for (Interval stretch : stretches()) {
            double score = StandardNormal.within(
                    measure.score(stretch.lower()), measure.score(stretch.upper()), random.uniform());
            evidence.addToRegion(
                    () -> point(measure.position(score)), 0, weight * measure.mass(stretch.lower(), stretch.upper()));
        }
        RayProfile profile = new RayProfile(values, side);
        for (int k : profile.crossings()) {
            double root = profile.root(k);
            double density = measure.mass(root, root + RayProfile.TOLERANCE) / RayProfile.TOLERANCE;
            evidence.addRoot(() -> point(root), weight * density / Math.abs(profile.slope(k)));
        }
    }
}

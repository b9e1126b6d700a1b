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
    /**
     * The least cov to report. The tolerance of the roots can bias all rays alike, which their spread does not show.
     */
    public static final double MIN_COV = RayProfile.TOLERANCE;

    /** The model calls after which a ray is no longer refined. It allows a full scan and about ten crossings. */
    private static final int MAX_POINTS = 120;

    /** A batch that the budget interrupts is lost, so it is sized for this many calls a ray, more than most need. */
    private static final int BUDGET_PER_RAY = 30;

    private final double[] base;
    private final double[] direction;
    private final double from;
    private final Side side;
    private final RayDistribution distribution;
    private final NavigableMap<Double, double[]> values = new TreeMap<>();
    private final List<Double> planned = new ArrayList<>();
    private Function<RayProfile, OptionalDouble> nextOutward = profile -> OptionalDouble.empty();

    /**
     * The points base + t direction, for t above {@code from}. Beyond the outermost points that are evaluated, g is
     * taken to keep its sign.
     */
    public Ray(double[] base, double[] direction, double from, Side side, RayDistribution distribution) {
        this.base = base;
        this.direction = direction;
        this.from = from;
        this.side = side;
        this.distribution = distribution;
    }

    /** Records g and the modes at a position. */
    public void addValue(double t, double[] row) {
        values.put(t, row);
    }

    /** Plans to evaluate the whole range, in equal steps no longer than {@code step}. */
    public void scan(Interval range, double step) {
        int steps = (int) Math.ceil((range.upper() - range.lower()) / step);
        for (int k = 0; k <= steps; k++) {
            planned.add(range.lower() + (range.upper() - range.lower()) * k / Math.max(1, steps));
        }
    }

    /** Plans to find one crossing from a guess, where g is expected to move toward the side at this rate. */
    public void seekCrossing(double guess, double rate, Interval range) {
        planned.add(Math.max(range.lower(), Math.min(range.upper(), guess)));
        nextOutward = profile -> profile.outward(rate, range);
    }

    /** Splits a sampler's next {@code count} rays into batches, which shrink as the budget runs out. */
    public static void inBatches(
            long count, int dimension, SequentialSampler sampler, Context context, IntConsumer batch) {
        for (long left = count; left > 0; ) {
            long affordable = Math.max(1, context.remainingCalls() / BUDGET_PER_RAY);
            int size = (int) Math.min(Math.min(left, affordable), BlockSize.capacity(dimension));
            batch.accept(size);
            left -= size;
            long done = sampler.scores().count();
            context.progress(sampler.units(), done, done + left);
        }
    }

    /**
     * Evaluates what all the rays have planned and refines their crossings, in lockstep so that the model gets batches.
     */
    public static void trace(List<Ray> rays, BatchEvaluator model) {
        List<Ray> open = rays;
        while (!open.isEmpty()) {
            List<Map.Entry<Ray, Double>> asked = open.stream()
                    .flatMap(ray -> ray.next().stream().map(t -> Map.entry(ray, t)))
                    .toList();
            double[][] answers = model.values(
                    asked.size(), k -> asked.get(k).getKey().point(asked.get(k).getValue()));
            for (int k = 0; k < answers.length; k++) {
                asked.get(k).getKey().addValue(asked.get(k).getValue(), answers[k]);
            }
            open = asked.stream().map(Map.Entry::getKey).distinct().toList();
        }
    }

    private List<Double> next() {
        List<Double> next = new ArrayList<>(planned);
        planned.clear();
        next.removeIf(values::containsKey);
        if (next.isEmpty() && values.size() < MAX_POINTS) {
            RayProfile profile = new RayProfile(values, side);
            next.addAll(profile.refinements());
            if (profile.crossings().length == 0) {
                nextOutward.apply(profile).ifPresent(next::add);
            }
            next.removeIf(values::containsKey);
        }
        return next;
    }

    private double[] point(double t) {
        return Vectors.plus(base, t, direction);
    }

    /** The intervals of t that lie on the side. */
    private List<Interval> intervals() {
        RayProfile profile = new RayProfile(values, side);
        List<Double> ends = new ArrayList<>(profile.startsInside() ? List.of(from) : List.of());
        Arrays.stream(profile.crossings()).forEach(k -> ends.add(Math.max(from, profile.root(k))));
        ends.add(Double.POSITIVE_INFINITY);
        return IntStream.range(0, ends.size() / 2)
                .mapToObj(k -> new Interval(ends.get(2 * k), ends.get(2 * k + 1)))
                .toList();
    }

    /** The side's probability along this ray. */
    public double probability() {
        return intervals().stream()
                .mapToDouble(interval -> distribution.probability(interval.lower(), interval.upper()))
                .sum();
    }

    /** Records the ray's crossings, and a random point in each of its intervals, for mode shares and sensitivities. */
    public void report(FailureSamples failureSamples, double weight, RandomStream random) {
        values.entrySet().stream()
                .filter(entry -> entry.getValue()[0] <= 0)
                .min(Comparator.comparingDouble(entry -> Math.abs(entry.getKey())))
                .ifPresent(entry -> failureSamples.share(entry.getValue(), weight * side.pf(probability())));
        if (!failureSamples.keepsPoints()) {
            return;
        }
        for (Interval interval : intervals()) {
            double score = StandardNormal.within(
                    distribution.score(interval.lower()), distribution.score(interval.upper()), random.uniform());
            failureSamples.addToRegion(
                    () -> point(distribution.position(score)),
                    0,
                    weight * distribution.probability(interval.lower(), interval.upper()));
        }
        RayProfile profile = new RayProfile(values, side);
        for (int k : profile.crossings()) {
            double root = profile.root(k);
            double density = distribution.probability(root, root + RayProfile.TOLERANCE) / RayProfile.TOLERANCE;
            failureSamples.addRoot(() -> point(root), weight * density / Math.abs(profile.slope(k)));
        }
    }
}

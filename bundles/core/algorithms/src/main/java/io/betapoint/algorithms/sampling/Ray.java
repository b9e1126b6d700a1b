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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

    /** Ends of failed calls are placed until the doubt is under this share of pf, a quarter of what can be borne. */
    private static final double NEGLIGIBLE_SHARE = FailedCallShare.MAX_BORNE / 4;

    /** A position within this part of a bracket from its middle comes from a bisection, and not from a secant. */
    private static final double MIDDLE = 1e-6;

    private final double[] base;
    private final double[] direction;
    private final double from;
    private final Side side;
    private final RayDistribution distribution;
    private final NavigableMap<Double, double[]> values = new TreeMap<>();
    private final Set<Double> undefined = new HashSet<>();
    private final List<Double> planned = new ArrayList<>();

    /** The lowest position that may be evaluated. */
    private double lowest = Double.POSITIVE_INFINITY;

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
        if (Double.isNaN(row[0])) {
            undefined.add(t);
        } else {
            values.put(t, row);
        }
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
        lowest = range.lower();
    }

    /** Splits a sampler's next {@code count} rays into batches, which shrink as the budget runs out. */
    public static void inBatches(
            long count, int dimension, SequentialSampler sampler, Context context, IntConsumer batch) {
        for (long left = count; left > 0; ) {
            long affordable = Math.max(1, context.remainingCalls() / BUDGET_PER_RAY);
            int size = (int) Math.min(
                    Math.min(left, affordable),
                    BlockSize.capacity(dimension, context.analysis().batch()));
            batch.accept(size);
            left -= size;
            long done = sampler.scores().count();
            context.progress(sampler.units(), done, done + left);
        }
    }

    /**
     * Evaluates what all the rays have planned and refines their crossings, in lockstep so that the model gets batches.
     * It then finds where any calls that failed begin.
     *
     * @param typical the mean probability of a ray so far, or zero if there has been none
     */
    static void trace(List<Ray> rays, BatchEvaluator model, FailureSamples failureSamples, double typical) {
        advance(rays, model, Ray::next);
        List<Ray> failed =
                rays.stream().filter(ray -> ray.hasFailedCall(failureSamples)).toList();
        if (!failed.isEmpty()) {
            double negligible = NEGLIGIBLE_SHARE
                    * (typical > 0
                            ? typical
                            : rays.stream()
                                    .mapToDouble(Ray::probability)
                                    .average()
                                    .orElseThrow());
            advance(failed, model, ray -> ray.nextBesideFailedCalls(failureSamples, negligible));
        }
    }

    private static void advance(List<Ray> rays, BatchEvaluator model, Function<Ray, List<Double>> next) {
        List<Ray> open = rays;
        while (!open.isEmpty()) {
            List<Map.Entry<Ray, Double>> wanted = open.stream()
                    .flatMap(ray -> next.apply(ray).stream().map(t -> Map.entry(ray, t)))
                    .toList();
            int each = wanted.isEmpty() ? 1 : (int) (model.filled(wanted.size()) / wanted.size());
            List<Map.Entry<Ray, Double>> asked = wanted.stream()
                    .flatMap(place ->
                            place.getKey().about(place.getValue(), each).map(t -> Map.entry(place.getKey(), t)))
                    .toList();
            double[][] answers = model.probe(
                    asked.size(), k -> asked.get(k).getKey().point(asked.get(k).getValue()));
            for (int k = 0; k < answers.length; k++) {
                asked.get(k).getKey().addValue(asked.get(k).getValue(), answers[k]);
            }
            open = asked.stream().map(Map.Entry::getKey).distinct().toList();
        }
    }

    /**
     * A position that is wanted. If it bisects a bracket, as it does at a jump, this many that divide the bracket
     * evenly take its place, so that the spare calls of a round narrow it faster.
     */
    private Stream<Double> about(double t, int count) {
        if (count == 1) {
            return Stream.of(t);
        }
        NavigableSet<Double> known = positions();
        Double below = known.lower(t);
        Double above = known.higher(t);
        return below != null && above != null && Math.abs(t - (below + above) / 2) < MIDDLE * (above - below)
                ? IntStream.rangeClosed(1, count).mapToObj(k -> below + (above - below) * k / (count + 1))
                : Stream.of(t);
    }

    /** Every position that was evaluated. */
    private NavigableSet<Double> positions() {
        NavigableSet<Double> positions = new TreeSet<>(values.keySet());
        positions.addAll(undefined);
        return positions;
    }

    private List<Double> next() {
        List<Double> next = new ArrayList<>(planned);
        planned.clear();
        next.removeIf(this::isEvaluated);
        if (next.isEmpty() && !values.isEmpty() && hasPointsLeft()) {
            RayProfile profile = new RayProfile(values, side);
            next.addAll(profile.refinements());
            if (profile.crossings().length == 0) {
                nextOutward.apply(profile).ifPresent(next::add);
            }
            next.removeIf(this::isEvaluated);
        }
        return next;
    }

    private List<Double> nextBesideFailedCalls(FailureSamples failureSamples, double negligible) {
        if (!hasPointsLeft()) {
            return List.of();
        }
        FailedStretches stretches = failedStretches(failureSamples);
        if (values.isEmpty() && Double.isFinite(lowest) && !isEvaluated(lowest)) {
            return List.of(lowest);
        }
        // A step back from a failed call may show a crossing that the call had hidden.
        List<Double> ends = stretches.refinements(negligible);
        return ends.isEmpty() ? next() : ends;
    }

    private boolean hasPointsLeft() {
        return values.size() + undefined.size() < MAX_POINTS;
    }

    private boolean isEvaluated(double t) {
        return values.containsKey(t) || undefined.contains(t);
    }

    private boolean hasFailedCall(FailureSamples failureSamples) {
        return !undefined.isEmpty() || values.values().stream().anyMatch(row -> failureSamples.isFailedCall(row[0]));
    }

    private FailedStretches failedStretches(FailureSamples failureSamples) {
        return new FailedStretches(
                positions(),
                t -> !values.containsKey(t) || failureSamples.isFailedCall(values.get(t)[0]),
                from,
                distribution);
    }

    /** The probability along this ray of the points at which calls fail, whether or not they count as failures. */
    double failedCallProbability(FailureSamples failureSamples) {
        return hasFailedCall(failureSamples) ? failedStretches(failureSamples).probability() : 0;
    }

    private double[] point(double t) {
        return Vectors.plus(base, t, direction);
    }

    /** The intervals of t that lie on the side. */
    private List<Interval> intervals() {
        if (values.isEmpty()) {
            return List.of();
        }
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

    /**
     * Records the ray's crossings, and a random point in each of its intervals, for mode shares and sensitivities.
     *
     * @param failedCalls the part of the ray's pf that is due to calls which count as failures
     */
    void report(FailureSamples failureSamples, double weight, double failedCalls, RandomStream random) {
        failureSamples.addFailedCalls(weight * failedCalls);
        double rest = weight * (side.pf(probability()) - failedCalls);
        values.entrySet().stream()
                .filter(entry -> entry.getValue()[0] <= 0 && !failureSamples.isFailedCall(entry.getValue()[0]))
                .min(Comparator.comparingDouble(entry -> Math.abs(entry.getKey())))
                .ifPresent(entry -> failureSamples.share(entry.getValue(), rest));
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

package io.betapoint.algorithms.sampling;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.Support;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.numerics.Seeds;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * What the samples say beyond pf: each mode's share in a system, and the points for sensitivities if those are wanted.
 */
public final class FailureSamples {
    private static final int MOST_POINTS = 20_000;
    private static final int MOST_NUMBERS = 10_000_000;
    /** Each costs a model call for each constant. */
    private static final int SURFACE_POINTS = 64;
    /** The share of the region that counts as near its surface. */
    private static final double BAND = 0.4;

    private final Optional<Modes> modes;
    private final boolean keepsPoints;
    private final long seed;
    private final double[] shares;
    private final PrioritySample<Point> region;
    private final PrioritySample<Point> roots;
    private double regionWeight;
    private double rootWeight;

    public FailureSamples(LimitState g, Context context) {
        modes = g.ability(Modes.class);
        keepsPoints = context.analysis().sensitivities();
        // Not from the context's sequence, so that asking for sensitivities leaves pf as it is.
        seed = Seeds.derive(context.analysis().seed(), -1);
        shares = new double[modes.map(system -> system.names().size()).orElse(0)];
        region = new PrioritySample<>(Math.max(100, Math.min(MOST_POINTS, MOST_NUMBERS / g.dimension())), seed);
        roots = new PrioritySample<>(SURFACE_POINTS, seed + 1);
    }

    /** Whether {@link #add} does anything, so that a fast sampler can skip it. */
    public boolean isWanted() {
        return keepsPoints || modes.isPresent();
    }

    public boolean keepsPoints() {
        return keepsPoints;
    }

    /** A sample, with g and the modes there. Weights need only be in proportion. */
    public void add(Side side, Supplier<double[]> u, double[] values, double weight) {
        if (values[0] <= 0) {
            share(values, weight);
        }
        if (side.holds(values[0])) {
            addToRegion(u, Math.abs(values[0]), weight);
        }
    }

    /** A point of the rarer side, at this depth of g. */
    public void addToRegion(Supplier<double[]> u, double depth, double weight) {
        if (keepsPoints && weight > 0) {
            regionWeight += weight;
            region.offer(weight, () -> new Point(u.get(), depth));
        }
    }

    /** A point on the surface, with the density of g at zero that it stands for, in the unit of the other weights. */
    public void addRoot(Supplier<double[]> u, double weight) {
        if (keepsPoints && Double.isFinite(weight)) {
            rootWeight += weight;
            roots.offer(weight, () -> new Point(u.get(), 0));
        }
    }

    /** Divides a failure equally among the modes of the cut sets that have failed. */
    public void share(double[] values, double weight) {
        int[] failed = modes.stream()
                .flatMap(system -> system.cutSets().stream())
                .filter(set -> set.stream().allMatch(mode -> values[1 + mode] <= 0))
                .flatMap(List::stream)
                .mapToInt(Integer::intValue)
                .distinct()
                .toArray();
        for (int mode : failed) {
            shares[mode] += weight / failed.length;
        }
    }

    /** Completes an estimate that gives the side this probability. */
    public Estimate.Builder into(Estimate.Builder estimate, Side side, double probability) {
        double total = Arrays.stream(shares).sum();
        for (int k = 0; k < shares.length && total > 0; k++) {
            estimate.mode(modes.orElseThrow().names().get(k), shares[k] / total, OptionalDouble.empty());
        }
        if (!(regionWeight > 0 && probability > 0)) {
            return estimate;
        }

        List<PrioritySample.Entry<Point>> sample = region.entries();
        List<PrioritySample.Entry<Point>> exact = roots.entries();

        return estimate.support(new Support(
                points(sample, side.sign() * probability),
                exact.isEmpty()
                        ? nearSurface(sample, probability / total(sample))
                        : points(exact, probability * rootWeight / regionWeight)));
    }

    /** The shallowest points, weighted by a kernel whose first moment is zero, so that it reaches out to g = 0. */
    private List<WeightedPoint> nearSurface(List<PrioritySample.Entry<Point>> sample, double scale) {
        List<PrioritySample.Entry<Point>> byDepth = sample.stream()
                .sorted(Comparator.comparingDouble(entry -> entry.item().depth))
                .toList();
        double rest = BAND * total(sample);
        int inBand = 0;
        while (inBand < byDepth.size() - 1 && (rest -= byDepth.get(inBand).weight()) > 0) {
            inBand++;
        }
        double width = byDepth.get(inBand).item().depth;
        if (!(width > 0 && Double.isFinite(width))) {
            return List.of();
        }
        double density = 0;
        PrioritySample<Point> few = new PrioritySample<>(SURFACE_POINTS, seed + 2);
        for (PrioritySample.Entry<Point> entry : byDepth.subList(0, inBand)) {
            double depth = entry.item().depth / width;
            density += entry.weight() * (4 - 6 * depth) / width;
            few.offer(entry.weight() * Math.exp(-6 * depth), entry::item);
        }
        return density > 0 ? points(few.entries(), scale * density) : List.of();
    }

    private static double total(List<PrioritySample.Entry<Point>> entries) {
        return entries.stream().mapToDouble(PrioritySample.Entry::weight).sum();
    }

    private static List<WeightedPoint> points(List<PrioritySample.Entry<Point>> entries, double sum) {
        double scale = sum / total(entries);
        return entries.stream()
                .map(entry -> new WeightedPoint(entry.item().u, scale * entry.weight()))
                .toList();
    }

    private static final class Point {
        final double[] u;
        final double depth;

        Point(double[] u, double depth) {
            this.u = u;
            this.depth = depth;
        }
    }
}

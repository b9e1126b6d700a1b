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
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * Collects from a sampler what is reported beside pf: each mode's share of a system's failures, and weighted points in
 * the failure region and on its surface, from which sensitivities are computed.
 */
public final class FailureSamples {
    /** The points kept in the region. A mean over this many has an error of under 1% of their spread. */
    private static final int MAX_POINTS = 20_000;
    /** In many variables fewer points are kept, so that they take at most 80 MB. */
    private static final int MAX_NUMBERS = 10_000_000;
    /** The points kept on the surface. They are few because each costs a model call for every constant. */
    private static final int SURFACE_POINTS = 64;
    /**
     * The share of the region, by weight, from which the density of g at zero is estimated. A wider band has more bias,
     * and a narrower one more noise.
     */
    private static final double SURFACE_BAND = 0.4;

    /** However many variables there are, this many points are kept, for a mean within a tenth of their spread. */
    private static final int MIN_POINTS = 100;

    /** Points stand in for the surface with the weight exp(-6 depth), so most come from the band's shallowest sixth. */
    private static final int DEPTH_DECAY = 6;

    private final Optional<Modes> modes;
    private final int[][] cutSets;
    private final boolean keepsPoints;
    private final boolean countsFailedCalls;
    private final FailedCallShare failedCalls;
    private final long seed;
    private final double[] shares;
    private final PrioritySample<Point> region;
    private final PrioritySample<Point> surface;
    private double regionWeight;
    private double surfaceWeight;

    public FailureSamples(LimitState g, Context context) {
        modes = g.ability(Modes.class);
        cutSets = modes.stream()
                .flatMap(system -> system.cutSets().stream())
                .map(set -> set.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        keepsPoints = context.analysis().sensitivities();
        countsFailedCalls = context.analysis().errorsAreFailures();
        failedCalls = new FailedCallShare(context);
        // Do not take a seed from the context: that would shift later seeds, and asking for sensitivities would change
        // pf.
        seed = Seeds.derive(context.analysis().seed(), -1);
        shares = new double[modes.map(system -> system.names().size()).orElse(0)];
        region = new PrioritySample<>(Math.max(MIN_POINTS, Math.min(MAX_POINTS, MAX_NUMBERS / g.dimension())), seed);
        surface = new PrioritySample<>(SURFACE_POINTS, seed + 1);
    }

    /** Whether {@link #add} does anything, so that a fast sampler can skip it. */
    public boolean isWanted() {
        return keepsPoints || countsFailedCalls || modes.isPresent();
    }

    public boolean keepsPoints() {
        return keepsPoints;
    }

    /** Records a sample, given g and then the modes in {@code values}. The weights may have any common factor. */
    public void add(Side side, Supplier<double[]> u, double[] values, double weight) {
        if (values[0] <= 0) {
            share(values, weight);
        }
        if (side.holds(values[0]) && !Double.isNaN(values[0])) {
            addToRegion(u, Math.abs(values[0]), weight);
        }
    }

    /** Records a point on the rarer side, where {@code depth} is |g|. */
    public void addToRegion(Supplier<double[]> u, double depth, double weight) {
        if (keepsPoints && weight > 0) {
            regionWeight += weight;
            region.offer(weight, () -> new Point(u.get(), depth));
        }
    }

    /**
     * Records a point on the surface. Its weight is its part of the density of g at zero, scaled like the other
     * weights.
     */
    public void addRoot(Supplier<double[]> u, double weight) {
        if (keepsPoints && Double.isFinite(weight)) {
            surfaceWeight += weight;
            surface.offer(weight, () -> new Point(u.get(), 0));
        }
    }

    /** Whether a value of g stands for a failed call that counts as a failure. */
    boolean isFailedCall(double g) {
        return countsFailedCalls && g == Double.NEGATIVE_INFINITY;
    }

    /** Records failed calls that count as failures. */
    void addFailedCalls(double weight) {
        failedCalls.add(Double.NEGATIVE_INFINITY, weight);
    }

    /** Divides a failure equally among the modes of the cut sets that have failed. A failed call is no mode's. */
    public void share(double[] values, double weight) {
        failedCalls.add(values[0], weight);
        if (isFailedCall(values[0])) {
            return;
        }
        BitSet failed = new BitSet();
        for (int[] set : cutSets) {
            int holding = 0;
            while (holding < set.length && values[1 + set[holding]] <= 0) {
                holding++;
            }
            for (int k = 0; holding == set.length && k < set.length; k++) {
                failed.set(set[k]);
            }
        }
        double each = weight / failed.cardinality();
        for (int mode = failed.nextSetBit(0); mode >= 0; mode = failed.nextSetBit(mode + 1)) {
            shares[mode] += each;
        }
    }

    /** Adds the modes' shares and the points to an estimate, with the weights scaled to the side's probability. */
    public Estimate.Builder into(Estimate.Builder estimate, Side side, double probability) {
        failedCalls.into(estimate);
        double total = Arrays.stream(shares).sum() / (1 - failedCalls.share());
        for (int k = 0; k < shares.length && total > 0; k++) {
            estimate.mode(modes.orElseThrow().names().get(k), shares[k] / total, OptionalDouble.empty());
        }
        if (!(regionWeight > 0 && probability > 0)) {
            return estimate;
        }

        List<PrioritySample.Entry<Point>> sample = region.entries();
        List<PrioritySample.Entry<Point>> exact = surface.entries();

        return estimate.support(new Support(
                points(sample, side.sign() * probability),
                exact.isEmpty()
                        ? nearSurface(sample, probability / total(sample))
                        : points(exact, probability * surfaceWeight / regionWeight)));
    }

    /**
     * Picks points near the surface where none on it are known. Their total weight is the density of g at zero,
     * estimated with the boundary kernel 4 - 6 x on 0 to 1, whose first moment is zero.
     */
    private List<WeightedPoint> nearSurface(List<PrioritySample.Entry<Point>> sample, double scale) {
        List<PrioritySample.Entry<Point>> byDepth = sample.stream()
                .sorted(Comparator.comparingDouble(entry -> entry.item().depth))
                .toList();
        double rest = SURFACE_BAND * total(sample);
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
            few.offer(entry.weight() * Math.exp(-DEPTH_DECAY * depth), entry::item);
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

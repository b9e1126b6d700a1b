package io.betapoint.probability.marginal;

import io.betapoint.api.Interval;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.PointMass;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.probability.family.FiniteDistribution;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A distribution restricted to an interval [a, b], with F(x) = (Phi(z(x)) - Phi(z(a))) / (Phi(z(b)) - Phi(z(a))), where
 * z is the parent's standard variable.
 *
 * <p>Working in z needs nothing of the family, and stays accurate where the interval lies far out in a tail.
 */
public final class TruncatedDistribution implements Distribution {
    /**
     * Within this distance of a bound in z, x is found by a series from the bound. Adding so small a distance to z
     * would lose six of its digits or more, while the series' relative error is its square.
     */
    private static final double NEAR_BOUND = 1e-6;

    /**
     * The least probability that the interval may hold. It leaves some 58 orders of magnitude for the truncated
     * variable's own tails before a double underflows.
     */
    private static final double MIN_MASS = 1e-250;

    private final Distribution parent;
    private final Interval bounds;
    private final Bound lower;
    private final Bound upper;
    private final double mass;

    /** The values within the bounds, both included, if the parent is discrete. */
    private final @Nullable Distribution remaining;

    private TruncatedDistribution(Distribution parent, Interval bounds) {
        this.parent = parent;
        this.bounds = bounds;
        this.lower = new Bound(bounds.lower(), parent.toStandard(bounds.lower()), 1);
        this.upper = new Bound(bounds.upper(), parent.toStandard(bounds.upper()), -1);
        List<PointMass> within = parent.masses().stream()
                .filter(each -> bounds.contains(each.value()))
                .toList();
        this.remaining = within.isEmpty() ? null : new FiniteDistribution(within, Map.of());
        this.mass = parent.isDiscrete()
                ? within.stream().mapToDouble(PointMass::probability).sum()
                : StandardNormal.between(lower.z(), upper.z());
    }

    /** Empty where the interval holds too little probability to compute with. */
    static Optional<Distribution> of(Distribution parent, Interval bounds) {
        TruncatedDistribution truncated = new TruncatedDistribution(parent, bounds);
        return truncated.mass > MIN_MASS ? Optional.of(truncated) : Optional.empty();
    }

    public Distribution parent() {
        return parent;
    }

    public Interval bounds() {
        return bounds;
    }

    @Override
    public boolean isDiscrete() {
        return remaining != null;
    }

    @Override
    public List<PointMass> masses() {
        return remaining == null ? List.of() : remaining.masses();
    }

    @Override
    public double fromStandard(double u) {
        if (remaining != null) {
            return remaining.fromStandard(u);
        }
        Bound end = u <= 0 ? lower : upper;
        double probability = massToNearerBound(u);
        double distance = end.distance(probability);
        double x = distance < NEAR_BOUND
                ? end.x() + end.inward() * distance * parent.derivative(end.z() + end.inward() * distance / 2)
                : parent.fromStandard(end.inside(probability));
        return Math.max(bounds.lower(), Math.min(bounds.upper(), x));
    }

    @Override
    public double toStandard(double x) {
        if (remaining != null) {
            return remaining.toStandard(x);
        }
        if (x <= bounds.lower() || x >= bounds.upper()) {
            return x <= bounds.lower() ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        double z = parent.toStandard(x);
        return StandardNormal.fromTails(between(lower, x, z) / mass, between(upper, x, z) / mass);
    }

    /** The parent's probability between an end and x. */
    private double between(Bound end, double x, double z) {
        if (Math.abs(z - end.z()) < NEAR_BOUND) {
            double middle = (z + end.z()) / 2;
            return Math.abs(x - end.x()) / parent.derivative(middle) * StandardNormal.density(middle);
        }
        return StandardNormal.between(Math.min(z, end.z()), Math.max(z, end.z()));
    }

    @Override
    public double derivative(double u) {
        double z = (u <= 0 ? lower : upper).inside(massToNearerBound(u));
        double slope = parent.derivative(z) * mass * Math.exp((z - u) * (z + u) / 2);
        return Double.isFinite(slope) && Math.abs(u) <= StandardNormal.MAX_ABS_U ? slope : 0;
    }

    /** The parent's probability between u's point and the nearer end. */
    private double massToNearerBound(double u) {
        return Math.max(Double.MIN_NORMAL, mass * StandardNormal.cdf(-Math.abs(u)));
    }

    @Override
    public double mean() {
        return NormalQuadrature.mean(this);
    }

    @Override
    public double std() {
        return NormalQuadrature.std(this);
    }

    @Override
    public Map<String, Double> parameters() {
        return parent.parameters();
    }

    @Override
    public Optional<Interval> observedRange() {
        return parent.observedRange();
    }

    /** A bound in both spaces. {@code inward} is the sign of a move from it into the interval. */
    private record Bound(double x, double z, int inward) {
        /** The z that has this probability between itself and the end. */
        double inside(double probability) {
            return StandardNormal.fromTails(
                    StandardNormal.cdf(z) + inward * probability, StandardNormal.cdf(-z) - inward * probability);
        }

        /**
         * The distance in z from the bound that encloses this probability, to second order. It is accurate only where
         * it is small.
         */
        double distance(double probability) {
            double first = probability / StandardNormal.density(z);
            return first < 2 * NEAR_BOUND ? first * (1 + inward * z * first / 2) : first;
        }
    }
}

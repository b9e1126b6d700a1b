package io.betapoint.distribution.bounded;

import io.betapoint.api.Interval;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.TailDistribution;
import java.util.HashMap;
import java.util.Map;

/**
 * A distribution on [lower, upper], whose tails are each computed from the distance to their own bound. Values near a
 * bound of zero then keep their full precision, whether it is the lower bound or the upper.
 */
final class BoundedDistribution extends TailDistribution {
    private final double lower;
    private final double upper;
    private final FromBound fromLower;
    private final FromBound fromUpper;
    private final Map<String, Double> parameters;

    BoundedDistribution(Interval range, FromBound fromLower, FromBound fromUpper, Map<String, Double> shape) {
        this.lower = range.lower();
        this.upper = range.upper();
        this.fromLower = fromLower;
        this.fromUpper = fromUpper;
        this.parameters = shape;
    }

    /** Returns the given bounds, which default to 0 and 1. */
    static Interval range(Parameters given) {
        double lower = given.number("lower", 0);
        double upper = given.number("upper", 1);
        if (!(lower < upper)) {
            throw given.error("upper", "upper must be above lower, but they are " + upper + " and " + lower);
        }
        return new Interval(lower, upper);
    }

    private double width() {
        return upper - lower;
    }

    @Override
    protected double density(double x) {
        FromBound side = x - lower <= upper - x ? fromLower : fromUpper;
        return side.density(Math.max(0, Math.min(x - lower, upper - x)) / width()) / width();
    }

    @Override
    protected double below(double x) {
        return fromLower.cdf(Math.max(0, Math.min(1, (x - lower) / width())));
    }

    @Override
    protected double above(double x) {
        return fromUpper.cdf(Math.max(0, Math.min(1, (upper - x) / width())));
    }

    @Override
    protected double lowerQuantile(double p) {
        return lower + width() * fromLower.quantile(p);
    }

    @Override
    protected double upperQuantile(double q) {
        double distance = fromUpper.quantile(q);
        // In a strongly skewed distribution an upper quantile may lie nearer the lower bound, so measure it from there.
        return distance > 0.5 ? lower + width() * fromLower.inverseSurvival(q) : upper - width() * distance;
    }

    @Override
    public double mean() {
        return lower + width() * fromLower.mean();
    }

    @Override
    public double std() {
        return width() * fromLower.std();
    }

    @Override
    public Map<String, Double> parameters() {
        Map<String, Double> all = new HashMap<>(parameters);
        all.put("lower", lower);
        all.put("upper", upper);
        return all;
    }

    /** The distribution of the distance from one bound, as a fraction of the width. */
    interface FromBound {
        double density(double distance);

        /** Returns the probability of lying within this distance of the bound. */
        double cdf(double distance);

        /** Returns the distance at which {@link #cdf} is p. */
        double quantile(double p);

        /** Returns the distance that is exceeded with probability q. */
        default double inverseSurvival(double q) {
            return quantile(1 - q);
        }

        double mean();

        double std();
    }
}

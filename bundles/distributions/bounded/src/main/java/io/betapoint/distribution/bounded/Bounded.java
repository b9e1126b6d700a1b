package io.betapoint.distribution.bounded;

import io.betapoint.api.Interval;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.TailDistribution;
import java.util.HashMap;
import java.util.Map;

/**
 * A distribution from {@code lower} to {@code upper}, as two halves that each measure the distance from their own end.
 * So a bound of zero keeps all digits of the values near it, whichever end it is.
 */
final class Bounded extends TailDistribution {
    private final double lower;
    private final double upper;
    private final Side fromLower;
    private final Side fromUpper;
    private final Map<String, Double> parameters;

    Bounded(Interval range, Side fromLower, Side fromUpper, Map<String, Double> shape) {
        this.lower = range.lower();
        this.upper = range.upper();
        this.fromLower = fromLower;
        this.fromUpper = fromUpper;
        this.parameters = shape;
    }

    /** The range that is given, where an end that is left out is 0 or 1. */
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
        Side side = x - lower <= upper - x ? fromLower : fromUpper;
        return side.density(Math.max(0, Math.min(x - lower, upper - x)) / width()) / width();
    }

    @Override
    protected double below(double x) {
        return fromLower.within(Math.max(0, Math.min(1, (x - lower) / width())));
    }

    @Override
    protected double above(double x) {
        return fromUpper.within(Math.max(0, Math.min(1, (upper - x) / width())));
    }

    @Override
    protected double lowerQuantile(double p) {
        return lower + width() * fromLower.distance(p);
    }

    @Override
    protected double upperQuantile(double q) {
        double distance = fromUpper.distance(q);
        // In a skewed distribution the upper tail may still lie near the lower end, and is measured from there.
        return distance > 0.5 ? lower + width() * fromLower.distanceLeaving(q) : upper - width() * distance;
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

    /** The distribution of the distance from one end, as a share of the width. */
    interface Side {
        double density(double distance);

        /** The probability of lying within this distance. */
        double within(double distance);

        /** The inverse of {@link #within}. */
        double distance(double p);

        /** The distance with probability q beyond it. */
        default double distanceLeaving(double q) {
            return distance(1 - q);
        }

        double mean();

        double std();
    }
}

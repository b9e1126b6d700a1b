package io.betapoint.distribution.extremevalue;

import io.betapoint.api.distribution.Parameters;
import io.betapoint.numerics.Roots;
import java.util.Map;

/**
 * The distribution of x = location + scale t^p for a unit exponential t. It is Weibull's for p = 1 / shape, with the
 * exponential and Rayleigh's as special cases, and Frechet's for p = -1 / shape.
 */
final class WeibullFrechetDistribution extends ExtremeValueDistribution {

    /** The end of the search for a Weibull shape. At p = 20 the cov is 3.7e5, beyond any physical quantity's. */
    private static final double MAX_POWER = 20;

    /** The end of the search for a Frechet shape, just short of p = -1/2, where the variance becomes infinite. */
    private static final double MIN_POWER = -0.5 + 1e-9;

    /** With a smaller cov, a double holds fewer than four digits of the difference between a value and the mean. */
    private static final double MIN_COV = 1e-12;

    private final double location;
    private final double scale;
    private final double power;
    private final Map<String, Double> parameters;

    WeibullFrechetDistribution(double location, double scale, double power, Map<String, Double> parameters) {
        super(power > 0 ? 1 : -1);
        this.location = location;
        this.scale = scale;
        this.power = power;
        this.parameters = parameters;
    }

    /**
     * Creates a Weibull (sign +1) or Frechet (sign -1) distribution. Given the moments, it solves cov(p) = std / (mean
     * - location) for p.
     */
    static WeibullFrechetDistribution of(Parameters given, int sign) {
        double location = given.number("location", 0);
        double shape;
        double scale;
        if (given.has("shape")) {
            shape = given.positive("shape");
            scale = given.positive("scale");
        } else {
            double excess = given.above("mean", location, given.has("location") ? "location" : "0") - location;
            double cov = given.positive("std") / excess;
            double extremePower = sign > 0 ? MAX_POWER : MIN_POWER;
            if (cov >= cov(extremePower) || cov < MIN_COV) {
                throw given.error("std", "no shape fits a std of " + cov + " times the mean; give shape and scale");
            }
            double power = Roots.between(p -> cov(p) - cov, 0, extremePower);
            shape = 1 / Math.abs(power);
            scale = excess / Math.exp(logMoment(power));
        }
        return new WeibullFrechetDistribution(
                location, scale, sign / shape, Map.of("shape", shape, "scale", scale, "location", location));
    }

    @Override
    protected double fromExponential(double t) {
        return location + scale * Math.pow(t, power);
    }

    @Override
    protected double toExponential(double x) {
        return Math.pow(Math.max(0, (x - location) / scale), 1 / power);
    }

    @Override
    protected double logSlope(double t) {
        return scale * Math.abs(power) * Math.pow(t, power);
    }

    @Override
    public double mean() {
        return location + scale * Math.exp(logMoment(power));
    }

    @Override
    public double std() {
        return scale * Math.exp(logMoment(power)) * cov(power);
    }

    @Override
    public Map<String, Double> parameters() {
        return parameters;
    }
}

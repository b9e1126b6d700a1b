package io.betapoint.distribution.extremevalue;

import io.betapoint.api.distribution.Parameters;
import io.betapoint.numerics.Roots;
import java.util.Map;

/** x = location + scale t^p: Weibull's distribution for p = 1/shape, and Frechet's for p = -1/shape. */
final class PowerLaw extends ExtremeValue {
    private final double location;
    private final double scale;
    private final double power;
    private final Map<String, Double> parameters;

    PowerLaw(double location, double scale, double power, Map<String, Double> parameters) {
        super(power > 0 ? 1 : -1);
        this.location = location;
        this.scale = scale;
        this.power = power;
        this.parameters = parameters;
    }

    /** From shape and scale or from the moments, for p of this sign. */
    static PowerLaw of(Parameters given, int sign) {
        double location = given.number("location", 0);
        double shape;
        double scale;
        if (given.has("shape")) {
            shape = given.positive("shape");
            scale = given.positive("scale");
        } else {
            double excess = given.above("mean", location, given.has("location") ? "location" : "0") - location;
            double cov = given.positive("std") / excess;
            double widest = sign > 0 ? 20 : -0.5 + 1e-9;
            if (cov >= cov(widest) || cov < 1e-12) {
                throw given.error("std", "no shape fits a std of " + cov + " times the mean; give shape and scale");
            }
            double power = Roots.between(p -> cov(p) - cov, 0, widest);
            shape = 1 / Math.abs(power);
            scale = excess / Math.exp(logMoment(power));
        }
        return new PowerLaw(
                location, scale, sign / shape, Map.of("shape", shape, "scale", scale, "location", location));
    }

    @Override
    double fromExponential(double t) {
        return location + scale * Math.pow(t, power);
    }

    @Override
    double toExponential(double x) {
        return Math.pow(Math.max(0, (x - location) / scale), 1 / power);
    }

    @Override
    double slope(double t) {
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

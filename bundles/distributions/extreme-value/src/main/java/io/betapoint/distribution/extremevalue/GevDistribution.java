package io.betapoint.distribution.extremevalue;

import io.betapoint.api.distribution.Parameters;
import java.util.Map;

/**
 * The generalized extreme value distribution, x = location + scale (t^-shape - 1) / shape for a unit exponential t. Its
 * limit at shape 0 is the Gumbel distribution, x = location - scale ln t. For minima it is mirrored about the location.
 */
final class GevDistribution extends ExtremeValueDistribution {
    private static final double GUMBEL_STD = Math.PI / Math.sqrt(6);

    /**
     * A smaller shape is taken as 0. That changes no digit of x, and keeps the shape's square, in the std, from
     * underflowing.
     */
    private static final double MIN_SHAPE = 1e-100;

    private final double location;
    private final double scale;
    private final double shape;
    private final int orientation;
    private final Map<String, Double> parameters;

    /** Takes an orientation of +1 for maxima and -1 for minima. */
    GevDistribution(double location, double scale, double shape, int orientation, Map<String, Double> parameters) {
        super(-orientation);
        this.location = location;
        this.scale = scale;
        this.shape = Math.abs(shape) < MIN_SHAPE ? 0 : shape;
        this.orientation = orientation;
        this.parameters = parameters;
    }

    static GevDistribution gumbel(Parameters given, int orientation) {
        double scale = given.has("scale") ? given.positive("scale") : given.positive("std") / GUMBEL_STD;
        double location = given.has("scale")
                ? given.number("location")
                : given.number("mean") - orientation * EULER_GAMMA * scale;
        return new GevDistribution(location, scale, 0, orientation, Map.of("location", location, "scale", scale));
    }

    @Override
    protected double fromExponential(double t) {
        double gumbel = -Math.log(t);
        return location + orientation * scale * (shape == 0 ? gumbel : Math.expm1(shape * gumbel) / shape);
    }

    @Override
    protected double toExponential(double x) {
        double z = orientation * (x - location) / scale;
        return Math.exp(shape == 0 ? -z : -Math.log1p(Math.max(-1, shape * z)) / shape);
    }

    @Override
    protected double logSlope(double t) {
        return scale * Math.pow(t, -shape);
    }

    @Override
    public double mean() {
        return location + orientation * scale * (shape == 0 ? EULER_GAMMA : Math.expm1(logMoment(-shape)) / shape);
    }

    @Override
    public double std() {
        return scale * (shape == 0 ? GUMBEL_STD : Math.exp(logMoment(-shape)) * cov(-shape) / Math.abs(shape));
    }

    @Override
    public Map<String, Double> parameters() {
        return parameters;
    }
}

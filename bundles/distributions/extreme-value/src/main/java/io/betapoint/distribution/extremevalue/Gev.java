package io.betapoint.distribution.extremevalue;

import io.betapoint.api.distribution.Parameters;
import java.util.Map;

/** x = location + scale (t^-shape - 1) / shape, which is Gumbel's at shape 0. For minima it is mirrored. */
final class Gev extends ExtremeValue {
    private static final double GUMBEL_STD = Math.PI / Math.sqrt(6);

    private final double location;
    private final double scale;
    private final double shape;
    private final int side;
    private final Map<String, Double> parameters;

    /** {@code side} is +1 for maxima and -1 for minima. */
    Gev(double location, double scale, double shape, int side, Map<String, Double> parameters) {
        super(-side);
        this.location = location;
        this.scale = scale;
        this.shape = Math.abs(shape) < 1e-100 ? 0 : shape;
        this.side = side;
        this.parameters = parameters;
    }

    static Gev gumbel(Parameters given, int side) {
        double scale = given.has("scale") ? given.positive("scale") : given.positive("std") / GUMBEL_STD;
        double location = given.has("scale") ? given.number("location") : given.number("mean") - side * EULER * scale;
        return new Gev(location, scale, 0, side, Map.of("location", location, "scale", scale));
    }

    @Override
    double fromExponential(double t) {
        double gumbel = -Math.log(t);
        return location + side * scale * (shape == 0 ? gumbel : Math.expm1(shape * gumbel) / shape);
    }

    @Override
    double toExponential(double x) {
        double z = side * (x - location) / scale;
        return Math.exp(shape == 0 ? -z : -Math.log1p(Math.max(-1, shape * z)) / shape);
    }

    @Override
    double slope(double t) {
        return scale * Math.pow(t, -shape);
    }

    @Override
    public double mean() {
        return location + side * scale * (shape == 0 ? EULER : Math.expm1(logMoment(-shape)) / shape);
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

package io.betapoint.algorithms.designpoint;

import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Tangent;
import io.betapoint.api.method.Visit;
import io.betapoint.numerics.Vectors;

/** A point in standard space, with the value and gradient of g there. Callers must not change the arrays it returns. */
public final class Linearization {
    private final double[] u;
    private final double value;
    private final double[] gradient;
    private final double slope;
    private final double precision;
    private final double step;

    /** Linearizes a model that has no rounding error. */
    public Linearization(double[] u, double value, double[] gradient) {
        this(u, value, gradient, 0, 1);
    }

    private Linearization(double[] u, double value, double[] gradient, double precision, double step) {
        this.precision = precision;
        this.step = step;
        this.u = u;
        this.value = value;
        this.gradient = gradient;
        this.slope = Vectors.norm(gradient);
    }

    public static Linearization of(LimitState g, double[] u) {
        return of(SearchFunction.of(g), u);
    }

    public static Linearization of(SearchFunction g, double[] u) {
        return new Linearization(u, g.value(u), g.gradient(u), g.precision(u), g.step(u));
    }

    public double[] u() {
        return u;
    }

    public double value() {
        return value;
    }

    public double[] gradient() {
        return gradient;
    }

    /** The gradient's norm. */
    public double slope() {
        return slope;
    }

    /** Whether the gradient gives no direction to go in. */
    public boolean isFlat() {
        return !Double.isFinite(value / slope);
    }

    /** How far rounding may have moved the surface here, in standard deviations. */
    public double roundingDistance() {
        return precision == 0 ? 0 : precision / slope;
    }

    /** How far rounding may have turned the gradient, in radians. */
    public double roundingAngle() {
        return 2 * Math.sqrt(u.length) * roundingDistance() / step;
    }

    /** The unit vector along which g falls. */
    public double[] alpha() {
        return Vectors.times(-1, Vectors.unit(gradient));
    }

    /** The signed distance from the origin to the plane on which the linearized g is zero. */
    public double beta() {
        return Vectors.dot(alpha(), u) + value / slope;
    }

    /** The distance from the point to the plane on which the linearized g is zero. */
    public double offSurface() {
        return Math.abs(value / slope);
    }

    /** The point's distance from the gradient's line through the origin, over max(1, |u|): the sine of their angle. */
    public double offAxis() {
        double[] alpha = alpha();
        return Vectors.norm(Vectors.plus(u, -Vectors.dot(alpha, u), alpha)) / Math.max(1, Vectors.norm(u));
    }

    /** This point as an entry of a history, signed by the value at the origin. */
    public Visit visit(double atOrigin) {
        return new Visit((atOrigin < 0 ? -1 : 1) * Vectors.norm(u) + 0.0, value, u);
    }

    public Tangent tangent() {
        return new Tangent(u, gradient, beta());
    }
}

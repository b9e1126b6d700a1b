package io.betapoint.probability.family;

import io.betapoint.api.distribution.Distribution;
import io.betapoint.numerics.StandardNormal;

/**
 * A monotone function of a unit exponential variable t, which is -ln F(x) for maxima and -ln(1 - F(x)) for minima. Both
 * tails of t have closed forms, so both tails of x keep their full precision.
 */
public abstract class UnitExponentialMap implements Distribution {
    /** It is +1 if x increases with t, as for minima, and -1 if it decreases, as for maxima. */
    private final int direction;

    protected UnitExponentialMap(int direction) {
        this.direction = direction;
    }

    protected abstract double fromExponential(double t);

    /** Returns the t of a value, which is 0 or infinite outside the support. */
    protected abstract double toExponential(double x);

    /** Returns |dx / d ln t|. */
    protected abstract double logSlope(double t);

    @Override
    public final double fromStandard(double u) {
        return fromExponential(standardToExponential(direction * u));
    }

    @Override
    public final double toStandard(double x) {
        double t = toExponential(x);
        return direction * StandardNormal.fromTails(-Math.expm1(-t), Math.exp(-t));
    }

    @Override
    public final double derivative(double u) {
        if (Math.abs(u) > StandardNormal.MAX_ABS_U) {
            return 0;
        }
        double t = standardToExponential(direction * u);
        return logSlope(t) / (t * StandardNormal.mills(direction * u));
    }

    /** Returns t = -ln Phi(-v), computed from the smaller tail. */
    private static double standardToExponential(double v) {
        double tail = StandardNormal.cdf(-Math.min(Math.abs(v), StandardNormal.MAX_ABS_U));
        return v > 0 ? -Math.log(tail) : -Math.log1p(-tail);
    }
}

package io.betapoint.probability.family;

import io.betapoint.api.distribution.Distribution;
import io.betapoint.numerics.StandardNormal;

/** Builds the map to standard space from a distribution's two tails, each used on the side where it is small. */
public abstract class TailDistribution implements Distribution {
    protected abstract double density(double x);

    /** P(X &lt;= x), for any x. */
    protected abstract double below(double x);

    /** P(X &gt; x), for any x. */
    protected abstract double above(double x);

    /** The x with probability p below it, for p up to one half. */
    protected abstract double lowerQuantile(double p);

    /** The x with probability q above it, for q up to one half. */
    protected abstract double upperQuantile(double q);

    @Override
    public final double fromStandard(double u) {
        double tail = StandardNormal.cdf(-Math.min(Math.abs(u), StandardNormal.MAX_ABS_U));
        return u <= 0 ? lowerQuantile(tail) : upperQuantile(tail);
    }

    @Override
    public final double toStandard(double x) {
        return StandardNormal.fromTails(below(x), above(x));
    }

    @Override
    public final double logDensity(double x) {
        return Math.log(density(x));
    }

    @Override
    public final double derivative(double u) {
        double slope = StandardNormal.density(u) / density(fromStandard(u));
        // Far out in a tail, x rounds to the end of its support and no longer changes with u.
        return Double.isFinite(slope) && Math.abs(u) <= StandardNormal.MAX_ABS_U ? slope : 0;
    }
}

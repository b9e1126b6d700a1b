package io.betapoint.distribution.extremevalue;

import io.betapoint.api.distribution.Distribution;
import io.betapoint.numerics.StandardNormal;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * A monotone function of a unit exponential variable t, which is -ln F(x) for maxima and -ln(1 - F(x)) for minima. Both
 * tails of t have closed forms, so both tails of x keep their full precision.
 */
abstract class ExtremeValueDistribution implements Distribution {
    static final double EULER_GAMMA = 0.5772156649015329;

    /** Below this |p|, the first term that the series of ln Gamma(1 + p) omits is under 1e-15 of the sum. */
    private static final double LOG_MOMENT_SERIES_LIMIT = 1e-3;

    /** Below this |p|, the first term that the series of the cov omits is under 1e-12 of the sum. */
    private static final double COV_SERIES_LIMIT = 5e-4;

    /** It is +1 if x increases with t, as for minima, and -1 if it decreases, as for maxima. */
    private final int direction;

    ExtremeValueDistribution(int direction) {
        this.direction = direction;
    }

    abstract double fromExponential(double t);

    /** Returns the t of a value, which is 0 or infinite outside the support. */
    abstract double toExponential(double x);

    /** Returns |dx / d ln t|. */
    abstract double logSlope(double t);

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

    /** Returns ln E[t^p] = ln Gamma(1 + p), which is infinite for p &le; -1. */
    static double logMoment(double p) {
        if (Math.abs(p) < LOG_MOMENT_SERIES_LIMIT) {
            // Use the Taylor series, because forming 1 + p would round away the digits of p.
            return p
                    * (-EULER_GAMMA
                            + p
                                    * (RiemannZeta.OF_2 / 2
                                            - p
                                                    * (RiemannZeta.OF_3 / 3
                                                            - p * (RiemannZeta.OF_4 / 4 - p * RiemannZeta.OF_5 / 5))));
        }
        return p > -1 ? LogGamma.value(1 + p) : Double.POSITIVE_INFINITY;
    }

    /**
     * Returns the coefficient of variation of t^p, sqrt(Gamma(1 + 2p) / Gamma(1 + p)^2 - 1), which is infinite for p
     * &le; -1/2.
     */
    static double cov(double p) {
        if (Math.abs(p) < COV_SERIES_LIMIT) {
            // Use the series of ln Gamma(1 + 2p) - 2 ln Gamma(1 + p), because the linear terms of the two cancel.
            double logRatio = RiemannZeta.OF_2
                    - p * (2 * RiemannZeta.OF_3 - p * (3.5 * RiemannZeta.OF_4 - p * 6 * RiemannZeta.OF_5));
            return Math.sqrt(Math.expm1(p * p * logRatio));
        }
        return p > -0.5 ? Math.sqrt(Math.expm1(logMoment(2 * p) - 2 * logMoment(p))) : Double.POSITIVE_INFINITY;
    }

    private static final class RiemannZeta {
        static final double OF_2 = 1.6449340668482264;
        static final double OF_3 = 1.2020569031595942;
        static final double OF_4 = 1.0823232337111381;
        static final double OF_5 = 1.03692775514337;
    }
}

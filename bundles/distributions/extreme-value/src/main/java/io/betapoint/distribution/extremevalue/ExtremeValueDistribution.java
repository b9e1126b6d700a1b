package io.betapoint.distribution.extremevalue;

import io.betapoint.probability.family.UnitExponentialMap;
import org.apache.commons.numbers.gamma.LogGamma;

/** An extreme value distribution, whose moments follow from those of the powers of a unit exponential variable t. */
abstract class ExtremeValueDistribution extends UnitExponentialMap {
    static final double EULER_GAMMA = 0.5772156649015329;

    /** Below this |p|, the first term that the series of ln Gamma(1 + p) omits is under 1e-15 of the sum. */
    private static final double LOG_MOMENT_SERIES_LIMIT = 1e-3;

    /** Below this |p|, the first term that the series of the cov omits is under 1e-12 of the sum. */
    private static final double COV_SERIES_LIMIT = 5e-4;

    ExtremeValueDistribution(int direction) {
        super(direction);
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

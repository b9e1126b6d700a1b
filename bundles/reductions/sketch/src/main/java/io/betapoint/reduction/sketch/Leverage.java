package io.betapoint.reduction.sketch;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.numerics.StandardNormal;

/**
 * How the logarithm of the rarer event's probability moves with the cumulants of a linear g, by the Gram-Charlier
 * series.
 *
 * @param slope the standard deviation of g
 */
record Leverage(double beta, double slope) {
    /** Beyond this no use of pf needs more digits than its exponent. */
    private static final double FURTHEST = 8;

    Leverage {
        beta = Math.max(-FURTHEST, Math.min(FURTHEST, beta));
    }

    static Leverage at(Linearization point) {
        return point.isFlat()
                ? new Leverage(Math.copySign(FURTHEST, point.value()), Double.POSITIVE_INFINITY)
                : new Leverage(point.beta(), point.slope());
    }

    /** For cumulants in another unit. */
    Leverage per(double unit) {
        return new Leverage(beta, slope / unit);
    }

    /** The derivative by the cumulant of an order from 1 to 4. */
    double of(int order) {
        double[] hermite = {-1, beta / 2, (1 - beta * beta) / 6, beta * (beta * beta - 3) / 24};
        double hazard = (beta < 0 ? -1 : 1) / StandardNormal.mills(Math.abs(beta));
        return hazard * hermite[order - 1] / Math.pow(slope, order);
    }

    /** The change of the logarithm, in size, when g moves by this much. */
    double ofShift(double shift) {
        return Math.abs(per(shift).of(1));
    }
}

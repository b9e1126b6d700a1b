package io.betapoint.reduction.sketch.remainder;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.numerics.StandardNormal;

/**
 * The derivatives of ln p by the cumulants k_j of a linear g, where p is the smaller of pf and 1 - pf. They follow from
 * the Gram-Charlier series, with the Hermite polynomials He:
 *
 * <pre>
 * d ln p / d k_j = (-1)^j He_(j-1)(beta) phi(beta) / (j! slope^j Phi(-beta)),   for beta &gt; 0
 * </pre>
 *
 * @param slope the standard deviation of g
 */
public record CumulantSensitivity(double beta, double slope) {
    /** Beyond this, pf is below 1e-15 and only its exponent matters, so no more accuracy is asked for. */
    private static final double MAX_BETA = 8;

    public CumulantSensitivity {
        beta = Math.max(-MAX_BETA, Math.min(MAX_BETA, beta));
    }

    public static CumulantSensitivity at(Linearization point) {
        return point.isFlat()
                ? new CumulantSensitivity(Math.copySign(MAX_BETA, point.value()), Double.POSITIVE_INFINITY)
                : new CumulantSensitivity(point.beta(), point.slope());
    }

    /** The sensitivities to cumulants of {@code g / unit}. */
    public CumulantSensitivity inUnitsOf(double unit) {
        return new CumulantSensitivity(beta, slope / unit);
    }

    /** The derivative of ln p by the cumulant of this order, from 1 to 4. */
    public double of(int order) {
        double[] hermite = {-1, beta / 2, (1 - beta * beta) / 6, beta * (beta * beta - 3) / 24};
        double hazard = (beta < 0 ? -1 : 1) / StandardNormal.mills(Math.abs(beta));
        return hazard * hermite[order - 1] / Math.pow(slope, order);
    }

    /** The absolute change of ln p when g is shifted by this much. */
    public double ofShift(double shift) {
        return Math.abs(inUnitsOf(shift).of(1));
    }
}

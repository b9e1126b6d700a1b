package io.betapoint.coordinator.sensitivity;

import io.betapoint.numerics.StandardNormal;

/**
 * The Sobol indices of a half-space at the distance beta, in independent standard normal variables (Papaioannou and
 * Straub 2021). With
 *
 * <pre>k(r) = exp(-beta^2 / (1 + r)) / (2 pi sqrt(1 - r^2) pf (1 - pf))</pre>
 *
 * <p>the first-order index is the integral of k from 0 to alpha^2, and the total one from 1 - alpha^2 to 1.
 */
final class HalfSpaceIndices {
    /** Simpson's rule with this many steps for each radian is within 1e-6 of the integral up to a beta of 8. */
    private static final int STEPS_PER_RADIAN = 400;

    private final double beta;
    private final double logVariance;

    HalfSpaceIndices(double beta) {
        this.beta = beta;
        logVariance = StandardNormal.logCdf(-beta) + StandardNormal.logCdf(beta);
    }

    double first(double alpha) {
        return integral(0, Math.asin(Math.min(1, alpha * alpha)));
    }

    double total(double alpha) {
        return integral(Math.asin(Math.max(0, 1 - alpha * alpha)), Math.PI / 2);
    }

    /** Integrates over t = asin(r), which removes the pole of k at r = 1. */
    private double integral(double from, double to) {
        int steps = 2 * (1 + (int) (STEPS_PER_RADIAN * (to - from) / 2));
        double step = (to - from) / steps;
        double sum = 0;
        for (int k = 0; k <= steps; k++) {
            int weight = k == 0 || k == steps ? 1 : 2 + 2 * (k % 2);
            sum += weight * Math.exp(-beta * beta / (1 + Math.sin(from + k * step)) - logVariance);
        }
        return Math.min(1, sum * step / 3 / (2 * Math.PI));
    }
}

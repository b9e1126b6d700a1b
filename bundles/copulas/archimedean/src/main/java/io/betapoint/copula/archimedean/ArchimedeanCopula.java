package io.betapoint.copula.archimedean;

import io.betapoint.api.distribution.Copula;
import io.betapoint.numerics.StandardNormal;
import java.util.Map;

/**
 * What the copulas of these families share. They work on -ln v in place of a probability v, which keeps its digits
 * both near 0 and near 1.
 */
abstract class ArchimedeanCopula implements Copula {
    /** Beyond this, ln(1 + e^x) and ln(e^x - 1) round to x. */
    private static final double LARGE = 40;

    /** Points further out are taken to lie here. The tail beyond holds 1e-198, and leaves room for small factors. */
    private static final double REACH = 30;

    final double theta;
    private final double tau;

    ArchimedeanCopula(double theta, double tau) {
        this.theta = theta;
        this.tau = tau;
    }

    @Override
    public final Map<String, Double> parameters() {
        return Map.of("theta", theta, "kendall_tau", tau);
    }

    @Override
    public final boolean isExchangeable() {
        return true;
    }

    static double bounded(double u) {
        return Math.max(-REACH, Math.min(REACH, u));
    }

    /** Returns -ln Phi(u). */
    static double minusLog(double u) {
        double tail = StandardNormal.cdf(-Math.abs(bounded(u)));
        return u > 0 ? -Math.log1p(-tail) : -Math.log(tail);
    }

    /** The inverse of {@link #minusLog}. */
    static double score(double minusLog) {
        return score(Math.exp(-minusLog), -Math.expm1(-minusLog));
    }

    /** The finite score with these probabilities below and above it. */
    static double score(double below, double above) {
        return StandardNormal.fromTails(Math.max(Double.MIN_NORMAL, below), Math.max(Double.MIN_NORMAL, above));
    }

    /** Returns ln(1 + e^x). */
    static double log1pExp(double x) {
        return x > LARGE ? x : Math.log1p(Math.exp(x));
    }

    /** Returns ln(e^x - 1). */
    static double logExpm1(double x) {
        return x > LARGE ? x : Math.log(Math.expm1(x));
    }

    /** Returns the logarithm of the sum of the exponentials. */
    static double logSumExp(double[] terms) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double term : terms) {
            largest = Math.max(largest, term);
        }
        double sum = 0;
        for (double term : terms) {
            sum += Math.exp(term - largest);
        }
        return largest + Math.log(sum);
    }
}

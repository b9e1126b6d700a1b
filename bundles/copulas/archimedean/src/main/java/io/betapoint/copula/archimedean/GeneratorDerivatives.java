package io.betapoint.copula.archimedean;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * The polynomials with positive coefficients in which the derivatives of Gumbel's and Frank's generators are written
 * (Hofert, Maechler and McNeil, 2012). That of order m is the sum of c_mj y^j for j from 1 to m, with c_11 given and
 * c_(m+1)j = lower(j) c_m(j-1) + same(m, j) c_mj.
 */
final class GeneratorDerivatives {
    /** Newton's method doubles its digits, so a step this small leaves a full double. */
    private static final double CONVERGED = 1e-9;

    /** A guard only: the equation is nearly linear, and takes five steps or so. */
    private static final int MAX_STEPS = 200;

    /** The logarithms of the coefficients, by order and power, both from 1. */
    private final double[][] logs;

    GeneratorDerivatives(int orders, double first, IntToDoubleFunction lower, DoubleBinaryOperator same) {
        logs = new double[orders][];
        double[] c = {first};
        for (int m = 1; m <= orders; m++) {
            logs[m - 1] = Arrays.stream(c).map(Math::log).toArray();
            double[] next = new double[m + 1];
            for (int j = 1; j <= m + 1; j++) {
                next[j - 1] = (j > 1 ? lower.applyAsDouble(j) * c[j - 2] : 0)
                        + (j <= m ? same.applyAsDouble(m, j) * c[j - 1] : 0);
            }
            c = next;
        }
    }

    /** The logarithms of the terms of one order. */
    double[] logTerms(int order, double logY) {
        double[] terms = logs[order - 1].clone();
        for (int j = 0; j < terms.length; j++) {
            terms[j] += (j + 1) * logY;
        }
        return terms;
    }

    /**
     * Solves y (e^(alpha d) - 1) - ln(sum of p_j e^(-rate(j) d)) = target for d &gt; 0, where p are the shares of the
     * terms of one order. The left side is minus the logarithm of the conditional distribution of the next variable.
     */
    double solve(int order, double logY, double alpha, IntToDoubleFunction rate, double target) {
        double[] logShares = logTerms(order, logY);
        double total = ArchimedeanCopula.logSumExp(logShares);
        double meanRate = 0;
        for (int j = 0; j < order; j++) {
            logShares[j] -= total;
            meanRate += Math.exp(logShares[j]) * rate.applyAsDouble(j + 1);
        }
        // Neither term may pass the target alone, which bounds d from above. Each term's tangent gives the start.
        double high = Math.min(
                alpha > 0 ? ArchimedeanCopula.log1pExp(Math.log(target) - logY) / alpha : Double.POSITIVE_INFINITY,
                target / rate.applyAsDouble(alpha > 0 ? order : 1));
        double d = Math.min(high, target / (meanRate + (alpha > 0 ? alpha * Math.exp(logY) : 0)));
        double low = 0;
        for (int step = 0; step < MAX_STEPS; step++) {
            double rest = 0;
            double fallen = 0;
            double weighted = 0;
            for (int j = 0; j < order; j++) {
                double exponent = -rate.applyAsDouble(j + 1) * d;
                double term = Math.exp(logShares[j] + exponent);
                rest += term;
                weighted += term * rate.applyAsDouble(j + 1);
                fallen += Math.exp(logShares[j]) * Math.expm1(exponent);
            }
            double growth = alpha > 0 ? Math.exp(logY + ArchimedeanCopula.logExpm1(alpha * d)) : 0;
            double value = growth - (rest > 0.5 ? Math.log1p(fallen) : Math.log(rest));
            double slope = (alpha > 0 ? alpha * (growth + Math.exp(logY)) : 0) + weighted / rest;
            double change = (target - value) / slope;
            if (Math.abs(change) <= CONVERGED * d) {
                return d + change;
            }
            low = value < target ? d : low;
            high = value < target ? high : d;
            d = d + change > low && d + change <= high ? d + change : (low + high) / 2;
        }
        return d;
    }
}

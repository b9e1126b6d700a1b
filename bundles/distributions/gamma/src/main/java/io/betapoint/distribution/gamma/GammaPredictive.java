package io.betapoint.distribution.gamma;

import io.betapoint.api.Interval;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.ExponentiatedDistribution;
import io.betapoint.probability.family.MeasuredValues;
import io.betapoint.probability.family.MixtureDistribution;
import io.betapoint.probability.family.PosteriorQuadrature;
import java.util.Map;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.Trigamma;

/**
 * The predictive distribution of gamma values under the reference prior sqrt(psi'(k) - 1/k) / scale for the shape k.
 *
 * <p>The scale integrates out: given k, and for n values with the sum S, X / (X + S) is Beta(k, nk). What remains is an
 * integral over ln k, whose posterior is proportional to k prior(k) Gamma(nk) / Gamma(k)^n (prod x)^k / S^(nk).
 */
final class GammaPredictive {
    /** Beyond this shape, a cov of 0.1%, the logarithms of the gamma functions cancel to fewer than seven digits. */
    private static final double MAX_SHAPE = 1e6;

    /**
     * The spacing in ln k is this over sqrt(n), where the posterior's standard deviation is at least 1 over sqrt(n).
     * The rule's error is then about exp(-2 pi^2 / 0.5^2) for a normal posterior, which leaves room for skewed ones.
     */
    private static final double RELATIVE_SPACING = 0.5;

    private GammaPredictive() {}

    static Distribution of(Parameters parameters) {
        MeasuredValues logarithms = MeasuredValues.logarithms(parameters);
        int n = logarithms.count();
        // This is the logarithm of the arithmetic mean over the geometric one, and about 1 / (2k).
        double logRatio = Math.log1p(
                logarithms.stream().map(y -> Math.expm1(y - logarithms.mean())).sum() / n);
        if (!(2 * logRatio * MAX_SHAPE > 1)) {
            throw parameters.error(
                    MeasuredValues.KEY, "the data scatter by under 0.1%, too little for gamma; use normal");
        }
        double logMean = logarithms.mean() + logRatio;
        Distribution logarithm = new MixtureDistribution(
                PosteriorQuadrature.nodes(
                        s -> logPosterior(Math.exp(s), n, logRatio),
                        -Math.log(2 * logRatio),
                        RELATIVE_SPACING / Math.sqrt(n),
                        s -> new GivenShape(Math.exp(s), n * Math.exp(s), logMean + Math.log(n))),
                u -> new Interval(logMean + (u - 1) * logarithms.std(), logMean + (u + 1) * logarithms.std()),
                Map.of());
        return new ExponentiatedDistribution(logarithm, parameters.number("location", 0), false);
    }

    private static double logPosterior(double k, int n, double logRatio) {
        return Math.log(k * k * Trigamma.value(k) - k) / 2
                + LogGamma.value(n * k)
                - n * (LogGamma.value(k) + k * (Math.log(n) + logRatio));
    }

    /** The distribution of y = ln X, for which the logistic function of y - ln S is Beta(a, b). */
    private record GivenShape(double a, double b, double logSum) implements MixtureDistribution.Component {
        @Override
        public double below(double y) {
            return tail(y - logSum, a, b);
        }

        @Override
        public double above(double y) {
            return tail(logSum - y, b, a);
        }

        /** Passes the library the smaller of the fraction and its complement, since the larger may round to 1. */
        private static double tail(double v, double first, double second) {
            double smaller = 1 / (1 + Math.exp(Math.abs(v)));
            return v < 0
                    ? RegularizedBeta.value(smaller, first, second)
                    : RegularizedBeta.complement(smaller, second, first);
        }

        @Override
        public double density(double y) {
            double v = y - logSum;
            return Math.exp((v < 0 ? a : -b) * v - (a + b) * Math.log1p(Math.exp(-Math.abs(v))) - LogBeta.value(a, b));
        }

        @Override
        public double mean() {
            return logSum + Digamma.value(a) - Digamma.value(b);
        }

        @Override
        public double std() {
            return Math.sqrt(Trigamma.value(a) + Trigamma.value(b));
        }
    }
}

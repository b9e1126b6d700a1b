package io.betapoint.probability.nataf;

import io.betapoint.api.distribution.Distribution;
import io.betapoint.probability.marginal.NormalQuadrature;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Relates Pearson's correlation of two variables to that of their normal scores. By Mehler's formula the first is a
 * power series in the second, with the products of the marginals' Hermite coefficients. So each marginal is integrated
 * once, and no pair needs a double integral.
 */
final class PearsonCorrelation {
    private static final int CACHED = 10_000;

    private final Map<Distribution, double[]> expansions = new HashMap<>();

    /** Pearson's correlation as a function of the copula's, or empty where a variance is not finite. */
    Optional<DoubleUnaryOperator> pearson(Distribution first, Distribution second) {
        double[] a = expansion(first);
        double[] b = expansion(second);
        if (a.length == 0 || b.length == 0) {
            return Optional.empty();
        }
        return Optional.of(copula -> {
            double sum = 0;
            for (int k = Math.min(a.length, b.length) - 1; k >= 0; k--) {
                sum = (sum + a[k] * b[k]) * copula;
            }
            return sum;
        });
    }

    private double[] expansion(Distribution distribution) {
        if (expansions.size() > CACHED) {
            expansions.clear();
        }
        return expansions.computeIfAbsent(distribution, key -> {
            double std = key.std();
            if (!Double.isFinite(std)) {
                return new double[0];
            }
            // A normal variable is its own first term, exactly.
            boolean normal = IntStream.of(-6, -1, 0, 1, 6).allMatch(u -> key.derivative(u) == std);
            return normal ? new double[] {1} : NormalQuadrature.hermite(key);
        });
    }
}

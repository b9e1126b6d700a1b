package io.betapoint.probability.nataf;

import io.betapoint.api.distribution.Distribution;
import io.betapoint.probability.marginal.NormalQuadrature;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Pearson's correlation of two variables as a function of the correlation r of their normal scores, which the Nataf
 * model has to invert (Liu and Der Kiureghian, 1986).
 *
 * <p>By Mehler's formula it is the sum of a_k b_k r^k over k from 1, where a and b are the coefficients of the two
 * standardized variables on the orthonormal Hermite polynomials. Each marginal is thus integrated once, and no pair
 * needs a double integral.
 */
final class PearsonCorrelation {
    /** Bounds the cache at about 5 MB, since an expansion is 64 doubles. */
    private static final int MAX_CACHED_EXPANSIONS = 10_000;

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
        if (expansions.size() > MAX_CACHED_EXPANSIONS) {
            expansions.clear();
        }
        return expansions.computeIfAbsent(distribution, key -> {
            double std = key.std();
            if (!Double.isFinite(std)) {
                return new double[0];
            }
            // A normal variable is linear in its score, so its expansion is exactly the first term.
            boolean normal = IntStream.of(-6, -1, 0, 1, 6).allMatch(u -> key.derivative(u) == std);
            return normal ? new double[] {1} : NormalQuadrature.hermite(key);
        });
    }
}

package org.example.services;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.distribution.Copula;
import io.betapoint.api.distribution.CopulaFamily;
import io.betapoint.api.distribution.Parameters;
import java.util.List;
import java.util.Map;

/** A copula family: each normal score has the correlation rho with the one before it, as along a row of piles. */
public final class ChainCopulaFamily implements CopulaFamily {
    @Override
    public String summary() {
        return "A Gaussian copula in which each variable depends on the one before it";
    }

    @Override
    public List<ParameterSet> parameterSets() {
        return List.of(ParameterSet.of("rho"));
    }

    @Override
    public Copula create(int dimension, Parameters parameters) {
        double rho = parameters.number("rho");
        if (!(Math.abs(rho) < 1)) {
            throw parameters.error("rho", "rho must be between -1 and 1, but is " + rho);
        }
        return new Chain(rho, Math.sqrt(1 - rho * rho));
    }

    /** Given the score before it, a score is normal with the mean rho times that, and this std. */
    private record Chain(double rho, double std) implements Copula {
        @Override
        public double[] toScores(double[] u) {
            double[] z = u.clone();
            for (int k = 1; k < z.length; k++) {
                z[k] = rho * z[k - 1] + std * u[k];
            }
            return z;
        }

        @Override
        public double logDensity(double[] z) {
            double sum = 0;
            for (int k = 1; k < z.length; k++) {
                double u = (z[k] - rho * z[k - 1]) / std;
                sum += (z[k] * z[k] - u * u) / 2 - Math.log(std);
            }
            return sum;
        }

        @Override
        public Map<String, Double> parameters() {
            return Map.of("rho", rho);
        }
    }
}

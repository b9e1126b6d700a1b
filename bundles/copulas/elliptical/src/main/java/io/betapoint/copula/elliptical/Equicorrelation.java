package io.betapoint.copula.elliptical;

import io.betapoint.api.distribution.Parameters;
import java.util.Locale;

/**
 * The Cholesky factor L of a correlation matrix whose entries off the diagonal are all rho, with tau = 2 asin(rho) /
 * pi.
 */
record Equicorrelation(double rho) {
    static Equicorrelation of(int dimension, Parameters parameters) {
        boolean byTau = parameters.has("kendall_tau");
        String name = byTau ? "kendall_tau" : "theta";
        double value = parameters.number(name);
        double leastRho = -1.0 / (dimension - 1);
        double least = byTau ? new Equicorrelation(leastRho).tau() : leastRho;
        double rho = byTau ? Math.sin(Math.PI / 2 * value) : value;
        if (!(value > least && value < 1 && Math.abs(rho) < 1)) {
            throw parameters.error(
                    name,
                    String.format(
                            Locale.ROOT,
                            "%s must be above %.4g and below 1 for %d variables, but is %s",
                            name,
                            least,
                            dimension,
                            value));
        }
        return new Equicorrelation(rho);
    }

    double tau() {
        return 2 / Math.PI * Math.asin(rho);
    }

    /** The mean of variable k, given that those before it have this sum. */
    private double mean(int k, double sum) {
        return k == 0 ? 0 : rho * sum / (1 + (k - 1) * rho);
    }

    /** The standard deviation of variable k given those before it, which is the diagonal of L. */
    double std(int k) {
        return k == 0 ? 1 : Math.sqrt((1 - rho) * (1 + k * rho) / (1 + (k - 1) * rho));
    }

    /** Returns L y. */
    double[] times(double[] y) {
        double[] x = new double[y.length];
        double sum = 0;
        for (int k = 0; k < y.length; k++) {
            x[k] = mean(k, sum) + std(k) * y[k];
            sum += x[k];
        }
        return x;
    }

    /** Returns L^-1 x. */
    double[] solve(double[] x) {
        double[] y = new double[x.length];
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            y[k] = (x[k] - mean(k, sum)) / std(k);
            sum += x[k];
        }
        return y;
    }
}

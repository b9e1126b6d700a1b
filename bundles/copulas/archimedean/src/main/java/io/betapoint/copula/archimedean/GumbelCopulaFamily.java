package io.betapoint.copula.archimedean;

import io.betapoint.api.Service;
import io.betapoint.api.distribution.CopulaFamily;
import org.osgi.service.component.annotations.Component;

/**
 * Gumbel's copula, with the generator psi(t) = exp(-t^(1 / theta)) for theta &gt;= 1, and tau = 1 - 1 / theta. High
 * values go together, however far out.
 */
@Component(service = CopulaFamily.class, property = Service.NAME + "=gumbel")
public final class GumbelCopulaFamily extends ArchimedeanFamily {
    @Override
    public String summary() {
        return "Gumbel: high values go together";
    }

    @Override
    double theta(double tau) {
        return 1 / (1 - tau);
    }

    @Override
    double tau(double theta) {
        return 1 - 1 / theta;
    }

    @Override
    ArchimedeanCopula copula(int dimension, double theta, double tau) {
        return new Gumbel(dimension, theta, tau);
    }

    /** The derivative of order m of psi is psi(t) (-t)^-m times a polynomial in y = t^alpha, with alpha = 1 / theta. */
    private static final class Gumbel extends ArchimedeanCopula {
        private final double alpha;
        private final GeneratorDerivatives derivatives;

        Gumbel(int dimension, double theta, double tau) {
            super(theta, tau);
            alpha = 1 / theta;
            derivatives = new GeneratorDerivatives(dimension, alpha, j -> 1 / theta, (m, j) -> m - j / theta);
        }

        /** Each variable multiplies the sum of the t so far by e^d. */
        @Override
        public double[] toScores(double[] u) {
            double[] z = u.clone();
            double logY = Math.log(minusLog(u[0]));
            for (int k = 1; k < u.length; k++) {
                int order = k;
                double d = derivatives.solve(order, logY, alpha, j -> order - alpha * j, minusLog(u[k]));
                z[k] = score(Math.exp(logY + alpha * logExpm1(d)));
                logY += alpha * d;
            }
            return z;
        }

        @Override
        public double logDensity(double[] z) {
            double sum = 0;
            double[] logT = new double[z.length];
            for (int k = 0; k < z.length; k++) {
                double w = minusLog(z[k]);
                logT[k] = theta * Math.log(w);
                sum += w - Math.log(alpha * w) + logT[k];
            }
            double logSum = logSumExp(logT);
            return sum
                    - Math.exp(alpha * logSum)
                    - z.length * logSum
                    + logSumExp(derivatives.logTerms(z.length, alpha * logSum));
        }
    }
}

package io.betapoint.copula.archimedean;

import io.betapoint.api.Service;
import io.betapoint.api.distribution.CopulaFamily;
import org.osgi.service.component.annotations.Component;

/**
 * Clayton's copula, with the generator psi(t) = (1 + t)^(-1 / theta) for theta &gt; 0, and tau = theta / (theta + 2).
 * Low values go together, however far out.
 */
@Component(service = CopulaFamily.class, property = Service.NAME + "=clayton")
public final class ClaytonFamily extends ArchimedeanFamily {
    @Override
    public String summary() {
        return "Clayton: low values go together";
    }

    @Override
    double theta(double tau) {
        return 2 * tau / (1 - tau);
    }

    @Override
    double tau(double theta) {
        return theta / (theta + 2);
    }

    @Override
    ArchimedeanCopula copula(int dimension, double theta, double tau) {
        return new Clayton(theta, tau);
    }

    private static final class Clayton extends ArchimedeanCopula {
        Clayton(double theta, double tau) {
            super(theta, tau);
        }

        /** Given k variables whose t add up to s, the next has t = (1 + s) (v^(-theta / (1 + k theta)) - 1). */
        @Override
        public double[] toScores(double[] u) {
            double[] z = u.clone();
            double logOnePlusSum = theta * minusLog(u[0]);
            for (int k = 1; k < u.length; k++) {
                double growth = theta / (1 + k * theta) * minusLog(u[k]);
                z[k] = score(log1pExp(logOnePlusSum + logExpm1(growth)) / theta);
                logOnePlusSum += growth;
            }
            return z;
        }

        @Override
        public double logDensity(double[] z) {
            double sum = 0;
            double[] logT = new double[z.length];
            for (int k = 0; k < z.length; k++) {
                double w = minusLog(z[k]);
                logT[k] = logExpm1(theta * w);
                sum += Math.log1p(k * theta) + (1 + theta) * w;
            }
            return sum - (z.length + 1 / theta) * log1pExp(logSumExp(logT));
        }
    }
}

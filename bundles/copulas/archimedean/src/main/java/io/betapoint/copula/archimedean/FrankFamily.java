package io.betapoint.copula.archimedean;

import io.betapoint.api.Service;
import io.betapoint.api.distribution.CopulaFamily;
import io.betapoint.numerics.Roots;
import io.betapoint.numerics.StandardNormal;
import org.osgi.service.component.annotations.Component;

/**
 * Frank's copula, with the generator psi(t) = -ln(1 - (1 - e^-theta) e^-t) / theta, and tau = 1 - 4 (1 - D(theta)) /
 * theta, where D is Debye's first function. Its dependence fades in both tails. For two variables, theta may be
 * negative.
 */
@Component(service = CopulaFamily.class, property = Service.NAME + "=frank")
public final class FrankFamily extends ArchimedeanFamily {
    /** Below this theta, four terms of the power series give tau to 1e-13, and the other series would lose digits. */
    private static final double SMALL_THETA = 0.2;

    /** The terms of Debye's series fall as e^(-k theta), and add nothing once that exponent passes this. */
    private static final double LAST_EXPONENT = 40;

    @Override
    public String summary() {
        return "Frank: dependence that fades in both tails, and may be negative";
    }

    @Override
    double minTau(int dimension) {
        return dimension == 2 ? -MAX_TAU : 0;
    }

    /** Since tau lies between 1 - 4 / theta and theta / 9, those two bracket the root. */
    @Override
    double theta(double tau) {
        double size = Math.abs(tau);
        return tau == 0 ? 0 : Math.copySign(Roots.between(theta -> tau(theta) - size, 8 * size, 4 / (1 - size)), tau);
    }

    /** Debye's integral is from Abramowitz and Stegun, 27.1.1 and 27.1.2. */
    @Override
    double tau(double theta) {
        double size = Math.abs(theta);
        if (size < SMALL_THETA) {
            double square = theta * theta;
            return theta * (1.0 / 9 - square * (1.0 / 900 - square * (1.0 / 52_920 - square / 2_721_600)));
        }
        double integral = Math.PI * Math.PI / 6;
        for (int k = 1; k * size < LAST_EXPONENT; k++) {
            integral -= Math.exp(-k * size) * (size + 1.0 / k) / k;
        }
        return Math.copySign(1 - 4 / size * (1 - integral / size), theta);
    }

    @Override
    ArchimedeanCopula copula(int dimension, double theta, double tau) {
        return new Frank(dimension, theta, tau);
    }

    /**
     * The derivative of order m of psi is a polynomial in r = q / (1 - q), with q = (1 - e^-theta) e^-t. A negative
     * theta gives the copula of -theta with the second variable turned over.
     */
    private static final class Frank extends ArchimedeanCopula {
        private final double size;
        private final double sign;
        private final GeneratorDerivatives derivatives;

        Frank(int dimension, double theta, double tau) {
            super(theta, tau);
            size = Math.abs(theta);
            sign = Math.signum(theta);
            derivatives = new GeneratorDerivatives(dimension, 1, j -> j - 1, (m, j) -> j);
        }

        /** Each variable divides r by e^d. */
        @Override
        public double[] toScores(double[] u) {
            double[] z = u.clone();
            double logR = logExpm1(size * StandardNormal.cdf(bounded(u[0])));
            for (int k = 1; k < u.length; k++) {
                double d = derivatives.solve(k, logR, 0, j -> j, minusLog(sign * u[k]));
                double t = log1pExp(logExpm1(d) - log1pExp(logR));
                double above = Math.log1p(Math.expm1(size) * -Math.expm1(-t)) / size;
                z[k] = sign * score(-logOneMinusQ(t) / size, above);
                logR -= d;
            }
            return z;
        }

        private double logOneMinusQ(double t) {
            double q = -Math.expm1(-size) * Math.exp(-t);
            return q < 0.5 ? Math.log1p(-q) : Math.log(Math.exp(-size - t) - Math.expm1(-t));
        }

        @Override
        public double logDensity(double[] z) {
            double sum = (z.length - 1) * Math.log(size);
            double t = 0;
            for (int k = 0; k < z.length; k++) {
                double score = bounded(k == 0 ? z[k] : sign * z[k]);
                double v = StandardNormal.cdf(score);
                double gap = Math.exp(-size * v) * Math.expm1(-size * StandardNormal.cdf(-score)) / Math.expm1(-size);
                t -= gap < 0.5 ? Math.log1p(-gap) : Math.log(Math.expm1(-size * v) / Math.expm1(-size));
                sum -= logExpm1(size * v);
            }
            double logR = Math.log(-Math.expm1(-size)) - t - logOneMinusQ(t);
            return sum + logSumExp(derivatives.logTerms(z.length, logR));
        }
    }
}

package io.betapoint.copula.elliptical;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Copula;
import io.betapoint.api.distribution.CopulaFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.numerics.StandardNormal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.osgi.service.component.annotations.Component;

/**
 * The copula of the multivariate Student distribution with dof &gt;= 1, in which theta is the correlation parameter of
 * every pair. Extreme values go together in both tails, and the more so the smaller dof is.
 */
@Component(service = CopulaFamily.class, property = Service.NAME + "=student_t")
public final class StudentCopulaFamily implements CopulaFamily {
    @Override
    public String summary() {
        return "Student's t: extreme values go together in both tails";
    }

    @Override
    public List<ParameterSet> parameterSets() {
        return List.of(ParameterSet.of("kendall_tau", "dof"), ParameterSet.of("theta", "dof"));
    }

    @Override
    public Copula create(int dimension, Parameters parameters) {
        double dof = parameters.number("dof");
        if (!(dof >= 1)) {
            throw parameters.error("dof", "dof must be at least 1, but is " + dof);
        }
        return new Student(
                Equicorrelation.of(dimension, parameters),
                dof,
                IntStream.range(0, dimension)
                        .mapToObj(k -> TDistribution.of(dof + k))
                        .toList());
    }

    /**
     * Given k uncorrelated Student variables y, the next is Student's with dof + k degrees of freedom, scaled by the
     * root of (dof + sum of y^2) / (dof + k).
     */
    private record Student(Equicorrelation factor, double dof, List<TDistribution> steps) implements Copula {
        /** Points further out are taken to lie here, where a quantile of one degree of freedom is 1e88. */
        private static final double REACH = 20;

        /** The library squares its argument, which must not overflow. */
        private static final double MAX_VALUE = 1e150;

        /** Newton's method doubles its digits, so a step this small leaves a full double. */
        private static final double CONVERGED = 1e-8;

        /** A guard only: it takes three or four steps. */
        private static final int MAX_STEPS = 50;

        @Override
        public double[] toScores(double[] u) {
            double[] y = new double[u.length];
            double radius = Math.sqrt(dof);
            for (int k = 0; k < u.length; k++) {
                y[k] = radius / Math.sqrt(dof + k) * quantile(steps.get(k), u[k]);
                radius = Math.min(MAX_VALUE, Math.hypot(radius, y[k]));
            }
            double[] z = factor.times(y);
            z[0] = u[0];
            for (int k = 1; k < z.length; k++) {
                double tail = steps.get(0).survivalProbability(Math.min(MAX_VALUE, Math.abs(z[k])));
                z[k] = Math.copySign(StandardNormal.quantile(Math.max(Double.MIN_NORMAL, tail)), z[k]);
            }
            return z;
        }

        /**
         * The quantile at Phi(u), by Newton's method on the tail's logarithm as a function of asinh(x), which is nearly
         * straight. The library's bracketing search takes ten times as long.
         */
        private static double quantile(TDistribution distribution, double u) {
            double size = Math.min(REACH, Math.abs(u));
            double target = StandardNormal.logCdf(-size);
            double freedom = distribution.getDegreesOfFreedom();
            double x = Math.sqrt(freedom * Math.expm1(size * size / freedom));
            for (int step = 0; step < MAX_STEPS; step++) {
                double logTail = Math.log(distribution.survivalProbability(x));
                double cosh = Math.sqrt(1 + x * x);
                double change = (logTail - target) * Math.exp(logTail - distribution.logDensity(x)) / cosh;
                x = x * Math.cosh(change) + cosh * Math.sinh(change);
                if (Math.abs(change) < CONVERGED) {
                    break;
                }
            }
            return Math.copySign(x, u);
        }

        @Override
        public double logDensity(double[] z) {
            double[] x =
                    Arrays.stream(z).map(score -> quantile(steps.get(0), score)).toArray();
            double[] y = factor.solve(x);
            double radius = Math.sqrt(dof);
            double sum = 0;
            for (int k = 0; k < z.length; k++) {
                double scale = radius / Math.sqrt(dof + k);
                sum += steps.get(k).logDensity(y[k] / scale)
                        - Math.log(scale * factor.std(k))
                        - steps.get(0).logDensity(x[k]);
                radius = Math.hypot(radius, y[k]);
            }
            return sum;
        }

        @Override
        public Map<String, Double> parameters() {
            return Map.of("theta", factor.rho(), "kendall_tau", factor.tau(), "dof", dof);
        }

        @Override
        public boolean isExchangeable() {
            return true;
        }
    }
}

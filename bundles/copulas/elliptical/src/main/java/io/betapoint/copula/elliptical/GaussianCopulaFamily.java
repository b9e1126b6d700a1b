package io.betapoint.copula.elliptical;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Copula;
import io.betapoint.api.distribution.CopulaFamily;
import io.betapoint.api.distribution.Parameters;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** The copula of the multivariate normal distribution, in which theta is the correlation of every pair of scores. */
@Component(service = CopulaFamily.class, property = Service.NAME + "=gaussian")
public final class GaussianCopulaFamily implements CopulaFamily {
    @Override
    public String summary() {
        return "Gaussian: the same correlation theta for every pair";
    }

    @Override
    public List<ParameterSet> parameterSets() {
        return List.of(ParameterSet.of("kendall_tau"), ParameterSet.of("theta"));
    }

    @Override
    public Copula create(int dimension, Parameters parameters) {
        return new Gaussian(Equicorrelation.of(dimension, parameters));
    }

    private record Gaussian(Equicorrelation factor) implements Copula {
        @Override
        public double[] toScores(double[] u) {
            return factor.times(u);
        }

        @Override
        public double logDensity(double[] z) {
            double[] u = factor.solve(z);
            return IntStream.range(0, z.length)
                    .mapToDouble(k -> (z[k] - u[k]) * (z[k] + u[k]) / 2 - Math.log(factor.std(k)))
                    .sum();
        }

        @Override
        public Map<String, Double> parameters() {
            return Map.of("theta", factor.rho(), "kendall_tau", factor.tau());
        }

        @Override
        public boolean isExchangeable() {
            return true;
        }
    }
}

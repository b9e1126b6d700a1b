package io.betapoint.probability.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.BadInputException;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.Place;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.probability.input.ServiceLookup;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Quantiles and data serve a family whose parameters have names that say nothing: F(x) = 1 / (1 + (a / x)^b). */
class UnknownFamilyTest {
    private static final ServiceLookup.Family LOG_LOGISTIC = new ServiceLookup.Family(
            ServiceInfo.of("distribution", "fisk", "", false, List.of(), List.of(ParameterSet.of("a", "b")), "", ""),
            given -> new LogLogistic(given.positive("a"), given.positive("b")));

    private static final Parameters NONE =
            new Parameters(Map.of(), (name, reason) -> new BadInputException(Place.NONE, reason));

    @ParameterizedTest
    @CsvSource({"1, 1", "3e8, 40", "2e-7, 0.3", "50, 5"})
    void twoQuantilesGiveTheMember(double a, double b) {
        double[] z = {-2, 1};
        double[] x = Arrays.stream(z).map(new LogLogistic(a, b)::fromStandard).toArray();
        Map<String, Double> found = QuantileMatching.solve(
                        LOG_LOGISTIC, NONE, QuantileMatching.determined(LOG_LOGISTIC.info(), Set.of(), 2), z, x)
                .orElseThrow()
                .parameters();
        assertThat(found.get("a")).isCloseTo(a, withinPercentage(1e-10));
        assertThat(found.get("b")).isCloseTo(b, withinPercentage(1e-10));
    }

    /** SciPy's logistic fit to the logarithms gives the parameters. */
    @Test
    void maximumLikelihoodFindsItsParameters() {
        Map<String, Double> found = MaximumLikelihood.fit(
                        LOG_LOGISTIC, NONE, new double[] {120, 340, 95, 1800, 410, 230})
                .parameters();
        assertThat(found.get("a")).isCloseTo(269.6045418, withinPercentage(1e-5));
        assertThat(found.get("b")).isCloseTo(1.824574981, withinPercentage(1e-5));
    }

    private record LogLogistic(double a, double b) implements Distribution {
        @Override
        public double fromStandard(double u) {
            return a * Math.exp((StandardNormal.logCdf(u) - StandardNormal.logCdf(-u)) / b);
        }

        @Override
        public double toStandard(double x) {
            double odds = Math.pow(Math.max(x, 0) / a, b);
            return StandardNormal.fromTails(1 / (1 + 1 / odds), 1 / (1 + odds));
        }

        @Override
        public double derivative(double u) {
            return fromStandard(u) / b * (1 / StandardNormal.mills(u) + 1 / StandardNormal.mills(-u));
        }

        @Override
        public double mean() {
            return Double.NaN;
        }

        @Override
        public double std() {
            return Double.NaN;
        }

        @Override
        public Map<String, Double> parameters() {
            return Map.of("a", a, "b", b);
        }
    }
}

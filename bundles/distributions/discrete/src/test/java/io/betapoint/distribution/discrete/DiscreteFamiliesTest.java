package io.betapoint.distribution.discrete;

import static io.betapoint.testkit.distribution.DistributionContract.create;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.BadInputException;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.PointMass;
import io.betapoint.probability.family.FiniteDistribution;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiscreteFamiliesTest {
    private static final Map<String, DistributionFamily> FAMILIES = Map.of(
            "discrete", new DiscreteFamily(),
            "bernoulli", new BernoulliFamily(),
            "binomial", new BinomialFamily(),
            "poisson", new PoissonFamily());

    /** The probabilities are 3^k e^-3 / k!, C(n, k) p^k (1 - p)^(n - k), and so on, in closed form. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            discrete  | values=5,1,5 probabilities=0.5,1e-30,0.5 | 1    | 1e-30
            discrete  | values=3,1,2,1                           | 1    | 0.5
            bernoulli | p=1e-25                                  | 1    | 1e-25
            bernoulli | p=1                                      | 1    | 1
            binomial  | n=10 p=0.001                             | 10   | 1e-30
            binomial  | n=100 p=0.5                              | 0    | 7.888609052210118e-31
            binomial  | n=4 p=1                                  | 4    | 1
            poisson   | mean=3                                   | 30   | 3.864507201615502e-20
            poisson   | mean=1000                                | 1000 | 0.0126146113487215
            poisson   | mean=0                                   | 0    | 1
            """)
    void eachValueHasItsStretchOfStandardSpace(String family, String parameters, double value, double probability) {
        Distribution distribution = create(FAMILIES.get(family), parameters);
        List<PointMass> masses = distribution.masses();
        assertThat(distribution.isDiscrete()).isTrue();
        assertThat(masses.stream()
                        .filter(mass -> mass.value() == value)
                        .findFirst()
                        .orElseThrow()
                        .probability())
                .isCloseTo(probability, withinPercentage(1e-9));
        assertThat(masses.stream()
                        .mapToDouble(mass -> mass.value() * mass.probability())
                        .sum())
                .isCloseTo(distribution.mean(), withinPercentage(1e-9));
        double[] thresholds = FiniteDistribution.thresholds(masses);
        for (int k = 0; k < masses.size() - 1; k++) {
            if (Math.abs(thresholds[k]) < 12) {
                assertThat(distribution.fromStandard(thresholds[k] - 1e-8))
                        .isEqualTo(masses.get(k).value());
                assertThat(distribution.fromStandard(thresholds[k] + 1e-8))
                        .isEqualTo(masses.get(k + 1).value());
                assertThat(Math.abs(distribution.toStandard(masses.get(k).value()) - thresholds[k]))
                        .isLessThan(1e-9);
            }
        }
        assertThat(distribution.fromStandard(1e3)).isFinite().isGreaterThanOrEqualTo(distribution.fromStandard(-1e3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            discrete  | values=1,2 probabilities=0.5,0.4         | add up to 0.9
            discrete  | values=1,2,3 probabilities=0.5,0.5       | 3 values, but 2 probabilities
            discrete  | values=1,2 probabilities=1.5,-0.5        | must not be negative
            discrete  | values=1,2,3 probabilities=0.5,1e-20,0.5 | too small
            bernoulli | p=1.2                                    | between 0 and 1
            binomial  | n=2.5 p=0.1                              | whole number
            poisson   | mean=-1                                  | mean must lie between
            """)
    void refusesImpossibleParameters(String family, String parameters, String reason) {
        assertThatThrownBy(() -> create(FAMILIES.get(family), parameters))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }
}

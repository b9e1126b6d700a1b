package io.betapoint.itests.design;

import static io.betapoint.itests.design.DesignProblems.BLACK_BOX;
import static io.betapoint.itests.design.DesignProblems.codes;
import static io.betapoint.itests.design.DesignProblems.optimize;
import static io.betapoint.itests.design.DesignProblems.pair;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.Status;
import io.betapoint.api.design.Optimum;
import io.betapoint.api.design.Plan;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiscreteDesignsIT {
    private static Problem.Builder bolts(Map<String, ?> design) {
        return Problem.builder()
                .design("n", Spec.of(design))
                .variable("R", "normal", Map.of("mean", 10, "std", 1, "size", 20))
                .variable("S", "normal", Map.of("mean", 50, "std", 8))
                .minimize("n")
                .targetBeta(3);
    }

    /**
     * Beta is (10 n - 50)/sqrt(n + 64): 2.37 for seven bolts, and 3.54 for eight. No other n than a whole one has a
     * value.
     */
    @Test
    void anIntegerMayCountTheTermsOfASum() {
        Optimum optimum =
                optimize(bolts(Map.of("lower", 2, "upper", 20, "integer", true)).limitState("sum(k=1..n, R[k]) - S"));
        assertThat(optimum.status()).isEqualTo(Status.VERIFIED);
        assertThat(optimum.design()).containsEntry("n", 8.0);
    }

    @Test
    void theModelSeesOnlyValuesOfTheCatalogue() {
        Set<Double> seen = ConcurrentHashMap.newKeySet();
        Optimum optimum =
                optimize(bolts(Map.of("values", List.of(14, 3, 7, 7.7, 9))).limitState(x -> {
                    seen.add(x.get("n"));
                    return 10 * x.get("n") - x.get("S");
                }));
        assertThat(optimum.design()).containsEntry("n", 7.7);
        assertThat(seen).isSubsetOf(3.0, 7.0, 7.7, 9.0, 14.0);
    }

    /** The load has a beta of 3 at 5.8, so the optimum is found by going through all 4,096 choices. */
    @Test
    void severalCataloguesGiveTheBestOfAllChoices() {
        List<Double> sizes = List.of(1.0, 1.3, 1.7, 2.1, 2.6, 3.2, 4.0, 5.0);
        double[] flexibility = {3, 1, 2, 4};
        double[] price = {1, 1.5, 2, 1.2};
        double least = IntStream.range(0, 4096)
                .mapToObj(code -> IntStream.range(0, 4)
                        .mapToDouble(j -> sizes.get(code >> 3 * j & 7))
                        .toArray())
                .filter(a -> 5.8
                                * IntStream.range(0, 4)
                                        .mapToDouble(j -> flexibility[j] / a[j])
                                        .sum()
                        <= 24)
                .mapToDouble(a -> Vectors.dot(price, a))
                .min()
                .orElseThrow();
        Optimum optimum = optimize(Problem.builder()
                .design("A", Spec.of(Map.of("size", 4, "values", sizes)))
                .variable("F", "normal", Map.of("mean", 4, "std", 0.6))
                .limitState("24 - F*(3/A[1] + 1/A[2] + 2/A[3] + 4/A[4])")
                .minimize("A[1] + 1.5*A[2] + 2*A[3] + 1.2*A[4]")
                .targetBeta(3));
        assertThat(optimum.status()).isEqualTo(Status.VERIFIED);
        assertThat(optimum.objective()).isCloseTo(least, within(1e-9));
    }

    /** With n ribs, a must be 13/n. The cost n + 2 a is least for five, at 10.2. */
    @ParameterizedTest
    @ValueSource(strings = {"", "form"})
    void discreteAndContinuousVariablesMix(String method) {
        Problem problem = RunningProduct.standard(1)
                .design("n", Spec.of(Map.of("lower", 1, "upper", 30, "start", 22, "integer", true)))
                .design("a", 0.1, 20, 1)
                .limitState("n*a - 10 - u1")
                .minimize("n + 2*a")
                .targetBeta(3)
                .build();
        Optimum optimum = optimize(problem, method.isEmpty() ? BLACK_BOX : Analysis.of(method), Plan.defaults());
        assertThat(optimum.status()).isEqualTo(method.isEmpty() ? Status.VERIFIED : Status.APPROXIMATE);
        assertThat(optimum.design()).containsEntry("n", 5.0);
        assertThat(optimum.objective()).isCloseTo(10.2, withinPercentage(0.1));
        assertThatThrownBy(() -> optimize(problem, BLACK_BOX, Plan.defaults().withStrategy("pma")))
                .hasMessageContainingAll("pma", "discrete design variable n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"verified", "sora"})
    void aRoundedVariableIsNoOptimum(String strategy) {
        Problem problem = bolts(Map.of("lower", 2, "upper", 20, "start", 12))
                .limitState("round(n)*R[1] - S")
                .minimize("round(n)")
                .build();
        Optimum optimum = optimize(problem, BLACK_BOX, Plan.defaults().withStrategy(strategy));
        assertThat(optimum.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(optimum.warnings())
                .anyMatch(
                        each -> each.code().equals("no-slope") && each.message().contains("integer: true"));
    }

    @Test
    void anUnusedVariableOnlyGetsAWarning() {
        Optimum optimum = optimize(pair(1).limitState("a - u1").minimize("a").targetBeta(3));
        assertThat(optimum.status()).isEqualTo(Status.VERIFIED);
        assertThat(codes(optimum)).containsExactly("no-slope");
    }

    @ParameterizedTest
    @ValueSource(strings = {"verified", "sora"})
    void aDesignedProbabilityIsRefused(String strategy) {
        Problem problem = pair(1).variable("hit", "bernoulli", Map.of("p", "10^-b"))
                .limitState("a - u1 - 5*hit")
                .targetBeta(3)
                .build();
        assertThatThrownBy(() -> optimize(problem, BLACK_BOX, Plan.defaults().withStrategy(strategy)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("design variable b", "hit");
    }

    @Test
    void aWrongDeclarationIsNamed() {
        Map.of(
                        Map.of("values", List.of(4)), "at least two different values",
                        Map.of("values", List.of(4, 5), "lower", 1), "both values and lower",
                        Map.of("values", List.of(4, "thick")), "values of n",
                        Map.of("lower", 1.2, "upper", 2.5, "integer", true), "two whole numbers",
                        Map.of("lower", 1, "upper", 5, "integer", "often"), "integer of n")
                .forEach((design, message) -> assertThatThrownBy(
                                () -> optimize(bolts(design).limitState("n*R[1] - S")))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(message));
    }
}

package io.betapoint.itests.analysis;

import static io.betapoint.itests.support.RunningProduct.beta;
import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Inspection;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.itests.support.RunningProduct;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Truncation and correlation, against closed forms. */
class VariablesIT {
    private static final Map<String, Object> STANDARD = Map.of("mean", 0, "std", 1);

    private static Problem truncated(String family, String parameters, Double lower, Double upper, String limitState) {
        Map<String, Object> given = new HashMap<>();
        Arrays.stream(parameters.split(" ")).map(word -> word.split("=")).forEach(pair -> given.put(pair[0], pair[1]));
        given.put("truncate", Arrays.asList(lower, upper));
        return Problem.builder()
                .variable("x", family, given)
                .limitState(limitState)
                .build();
    }

    /** In one variable FORM is exact. The probabilities are ratios of the parent's CDF, from mpmath. */
    @ParameterizedTest
    @CsvSource({
        "normal, mean=0 std=1, 8, , 14.5 - x, 9.737233812e-33",
        "normal, mean=0 std=1, , -8, x - -14.5, 9.737233812e-33",
        "normal, mean=1 std=1, 0, , x - 1e-32, 2.875999709e-33",
        "normal, mean=1 std=1, 0, , x - 2e-6, 5.752005171e-7",
        "normal, mean=-1 std=2, -3, 0, -1e-32 - x, 3.303871662e-33",
        "gumbel, location=1013 scale=558, 0, , x - 1e-20, 2.369123826e-25",
        "gumbel, location=1013 scale=558, 0, , 43000 - x, 2.100001012e-33",
        "lognormal, mu_log=0 sigma_log=1, -5, 2, x - 1e-5, 7.511633636e-31"
    })
    void truncationKeepsBothTails(String family, String parameters, Double lower, Double upper, String g, double pf) {
        Problem problem = truncated(family, parameters, lower, upper, g);
        assertThat(pf(run(problem, Analysis.of("form").withOption("tolerance", 1e-6))))
                .isCloseTo(pf, withinPercentage(1e-4));
    }

    @Test
    void checkGivesTheMomentsAfterTruncation() {
        Inspection.Marginal half = RunningProduct.RELIABILITY
                .check(truncated("normal", "mean=0 std=1", 0.0, null, "x"))
                .marginals()
                .get(0);
        assertThat(half.mean()).isCloseTo(Math.sqrt(2 / Math.PI), within(1e-12));
        assertThat(half.std()).isCloseTo(Math.sqrt(1 - 2 / Math.PI), within(1e-12));
        assertThat(half.parameters()).containsEntry("std", 1.0);
    }

    private static double copula(String first, Map<String, ?> a, String second, Map<String, ?> b, double pearson) {
        Problem problem = Problem.builder()
                .variable("a", first, a)
                .variable("b", second, b)
                .correlation("a", "b", pearson)
                .limitState("a - b")
                .build();
        return RunningProduct.RELIABILITY.check(problem).correlations().get(0).copula();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.4, 0.05, 0.6, 0.9})
    void natafMatchesItsClosedForms(double rho) {
        Map<String, ?> unit = Map.of("lower", 0, "upper", 1);
        assertThat(copula("normal", STANDARD, "normal", STANDARD, rho)).isCloseTo(rho, within(1e-14));
        assertThat(copula("uniform", unit, "uniform", unit, rho))
                .isCloseTo(2 * Math.sin(Math.PI * rho / 6), within(1e-10));
        assertThat(copula("normal", STANDARD, "uniform", unit, rho))
                .isCloseTo(rho * Math.sqrt(Math.PI / 3), within(1e-10));
        assertThat(copula("lognormal", Map.of("mean", 3, "cov", 1), "lognormal", Map.of("mean", 7, "cov", 0.5), rho))
                .isCloseTo(Math.log1p(rho * 0.5) / Math.sqrt(Math.log(2) * Math.log(1.25)), within(1e-10));
    }

    @Test
    void aCorrelationThatTheMarginalsCannotHaveIsRefusedWithTheRange() {
        // The lowest possible correlation of two exponential variables is 1 - pi^2/6.
        assertThatThrownBy(() -> copula("exponential", Map.of("rate", 1), "exponential", Map.of("rate", 2), -0.7))
                .hasMessageContaining("between -0.6449 and 1.0000");
        assertThatThrownBy(
                        () -> copula("normal", STANDARD, "student_t", Map.of("location", 0, "scale", 1, "dof", 2), 0.3))
                .hasMessageContaining("copula_correlation");
    }

    @Test
    void correlatedNormalsAgreeInEveryMethodAndOrder() {
        Problem problem = standard(5)
                .correlation("u5", "u1", 0.5)
                .copulaCorrelation("u2", "u4", -0.3)
                .correlation("u3", "u5", 0.4)
                .limitState("8 - u1 - 2*u2 - u3 - u4 - u5")
                .build();
        double beta = 8 / Math.sqrt(8 + 2 * (0.5 - 0.3 * 2 + 0.4));
        Result exact = run(problem, "form");
        assertThat(beta(exact)).isCloseTo(beta, within(1e-12));
        assertThat(exact.importance().get("u2")).isCloseTo(0.5, within(1e-12));
        assertThat(exact.importance().get("u5")).isCloseTo(0.125, within(1e-12));
        assertThat(beta(run(problem, Analysis.of("sospa").withBlackBox(true)))).isCloseTo(beta, within(1e-6));
        assertThat(beta(run(problem, Analysis.of("monte-carlo").withSamples(2_000_000))))
                .isCloseTo(beta, within(0.02));
    }

    @Test
    void aLongChainOfCorrelationsNeedsNoFullMatrix() {
        int n = 100_000;
        Problem.Builder chain = Problem.builder().variable("x", "normal", Map.of("mean", 0, "std", 1, "size", n));
        for (int i = 1; i < n; i++) {
            chain.correlation("x[" + i + "]", "x[" + (i + 1) + "]", 0.4);
        }
        Result result = run(chain.limitState("1000 - sum(i=1.." + n + ", x[i])").build(), "form");
        assertThat(beta(result)).isCloseTo(1000 / Math.sqrt(n + 0.8 * (n - 1)), within(1e-9));
    }

    @Test
    void aFailureBeyondTheMeasuredValuesIsFlagged() {
        Problem.Builder measured = Problem.builder()
                .variable("x", "empirical", Map.of("values", new double[] {28, 30, 31, 32, 33, 35, 38}));
        assertThat(codes(run(measured.limitState("x - 25").build(), "form"))).containsExactly("extrapolated");
        assertThat(codes(run(measured.limitState("x - 31").build(), "form"))).isEmpty();
    }
}

package io.betapoint.itests.analysis;

import static io.betapoint.itests.support.RunningProduct.RELIABILITY;
import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.command;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.ShortProblem.sensitivity;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Service;
import io.betapoint.api.Status;
import io.betapoint.api.distribution.Copula;
import io.betapoint.api.distribution.CopulaFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.itests.support.JsonOutput;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.itests.support.ShortProblem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.ServiceRegistration;

/** Conditional variables and copulas. The exact answers are closed forms, or SciPy's quadrature of one. */
class DependenceIT {
    private static final Analysis FROM_VALUES = Analysis.defaults().withBlackBox(true);

    @TempDir
    Path folder;

    private Problem problem(String variables, String rest) throws IOException {
        return ShortProblem.read(folder, variables, rest);
    }

    private static void assertVerified(Result result, double exact) {
        assertThat(result.status()).as("%s", result).isEqualTo(Status.VERIFIED);
        assertThat(pf(result)).isCloseTo(exact, withinPercentage(7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x: {is: normal, mean: 2*m, std: 1.5}, m: N | 9 - x | 1.591086e-04
            m: N, x: {is: normal, mean: m, std: 1, maximum_of: 100} | 9 - x | 9.758068e-09
            m: N, x: {is: gamma, shape: 3*exp(m/5), scale: 1.5} | 25 - x | 2.008723e-05
            m: N, x: {is: weibull, shape: 2, scale: exp(m/4)} | 4.5 - x | 8.983625e-05
            m: N, x: {is: lognormal, median: exp(m/2), sigma_log: 0.5} | 20 - x | 1.134623e-05
            m: N, x: {is: normal, size: 2, mean: i*m, std: 1} | 12 - x[1] - x[2] | 1.483662e-04
            """)
    void aConditionalVariableGivesTheExactPf(String variables, String limitState, double exact) throws IOException {
        assertVerified(run(problem(variables, "g: " + limitState), FROM_VALUES), exact);
    }

    /** The last variable's formulas use the first two, and each kind of map has its own derivatives. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "is: normal, mean: a*b, std: 0.2*b",
                "is: lognormal, mu_log: a/5, sigma_log: 0.1*b",
                "is: gumbel, mean: 3 + a/2, cov: b/10",
                "is: gamma, shape: 2*b, scale: exp(a/5)",
                "is: normal, mean: a, std: b, truncate: [a - b, null]"
            })
    void theExactGradientAgreesWithDifferences(String mapping) throws IOException {
        Problem problem = problem(
                "x: {" + mapping + "}, b: {is: lognormal, mean: 1 + a^2/20, cov: 0.2}, a: N, c: N",
                "g: 9 - x - c/2; copulas: [{family: frank, variables: [c, a], theta: 3}]");
        Result exact = run(problem, "form");
        Result differenced = run(problem, Analysis.of("form").withBlackBox(true));
        assertThat(exact.gradientCalls()).isPositive();
        assertThat(pf(exact)).isCloseTo(pf(differenced), withinPercentage(0.1));
        exact.importance()
                .forEach((name, share) ->
                        assertThat(share).isCloseTo(differenced.importance().get(name), within(2e-3)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            family: clayton, kendall_tau: 0.5 | [a, b] | 3 + max(a, b) | 9.545225e-04
            family: clayton, theta: 2, rotate: 180 | [a, b] | 6 - min(a, b) | 6.976228e-10
            family: gumbel, theta: 2 | [a, b, c] | 2.5 + max(a, b, c) | 1.504811e-04
            family: frank, theta: 5 | [a, b, c] | 2 + max(a, b, c) | 2.521380e-04
            family: frank, theta: -3 | [a, b] | 2 + max(a, b) | 8.712390e-05
            family: student_t, theta: 0.3, dof: 4 | [a, b] | 3 - min(a, b) | 2.319385e-04
            family: gaussian, theta: 0.5 | [a, b, c] | 9 - a - b - c | 1.192817e-04
            """)
    void aCopulaGivesTheExactPf(String copula, String variables, String limitState, double exact) throws IOException {
        String rest = "g: " + limitState + "; copulas: [{" + copula + ", variables: " + variables + "}]";
        assertVerified(run(problem("a: N, b: N, c: N", rest), FROM_VALUES), exact);
    }

    @Test
    void theOrderOfDeclarationChangesNoFigure() throws IOException {
        String rest = "g: 8 - a - 2*b - x/2; copulas: [{family: clayton, theta: 1, variables: %s}]";
        String x = "x: {is: normal, mean: c, std: 1}";
        Result one = run(problem("a: N, b: N, c: N, " + x, rest.formatted("[a, b, c]")), "form");
        Result other = run(problem(x + ", c: N, b: N, a: N", rest.formatted("[b, c, a]")), "form");
        assertThat(pf(other)).isCloseTo(pf(one), withinPercentage(1e-6));
        one.importance()
                .forEach((name, share) ->
                        assertThat(other.importance().get(name)).isCloseTo(share, within(1e-6)));
    }

    /** The gradient by the scores of a + b is the same for both, whichever comes first in Rosenblatt's order. */
    @Test
    void variablesThatActAlikeAreEquallyImportant() throws IOException {
        Result result = run(
                problem("a: N, b: N", "g: 6 - a - b; copulas: [{family: gumbel, theta: 2, variables: [a, b]}]"),
                "form");
        assertThat(result.importance().get("a")).isCloseTo(0.5, within(1e-4));
    }

    /** The exact values are derivatives of Clayton's C(Phi(-3 - mean), Phi(-2.8)) and of Phi(-(9 - c m) / s). */
    @Test
    void sensitivitiesHoldUnderDependence() throws IOException {
        Result sampled = run(
                problem(
                        "a: N, b: N",
                        "g: max(3 + a, 2.8 + b); copulas: [{family: clayton, theta: 2, variables: [a, b]}]"),
                Analysis.of("importance-sampling").withSensitivities(true));
        assertThat(sensitivity(sampled, "a", "mean")).isCloseTo(-3.0635e-3, withinPercentage(15));
        Result form = run(
                problem("c: 1, m: {is: normal, mean: 2, std: 1}, x: {is: normal, mean: c*m, std: 1.5}", "g: 9 - x"),
                Analysis.of("form").withSensitivities(true));
        assertThat(sensitivity(form, "m", "std")).isCloseTo(2.537e-4, withinPercentage(0.2));
        assertThat(sensitivity(form, "c", "value")).isCloseTo(4.892e-4, withinPercentage(0.2));
        assertThat(sensitivity(form, "x", "mean")).isNaN();
    }

    /** R - x has the mean 0.8 d and the variance 7.25. */
    @Test
    void aDesignVariableMayMoveTheVariableThatAnotherUses() throws IOException {
        problem(
                "R: {is: normal, mean: d, std: 1}, m: {is: normal, mean: d/10, std: 1},"
                        + " x: {is: normal, mean: 2*m, std: 1.5}",
                "g: R - x; design: {d: {lower: 1, upper: 30}}; minimize: d; target_beta: 4");
        Object design = JsonOutput.json(command("optimize", folder.resolve("p.yaml"), "--method", "form", "--json")
                        .out())
                .at("design", "d");
        assertThat(((Number) design).doubleValue()).isCloseTo(4 * Math.sqrt(7.25) / 0.8, withinPercentage(0.1));
    }

    /** The std is negative with a probability of Phi(-1 / 0.3) = 4.3e-4, beside a pf of about 7e-4. */
    @Test
    void anInvalidParameterIsNamedWithItsPlaceAndProbability() throws IOException {
        Problem problem = problem("s: {is: normal, mean: 1, std: 0.3}, x: {is: normal, mean: 0, std: s}", "g: 4 - x");
        String expected = ".*p.yaml:1: x: std must be above 0.*where s = -.*about 4.[0-9]e-4.*";
        assertThatThrownBy(() -> run(problem, "auto")).hasMessageMatching(expected);
        Result form = run(problem, "form");
        assertThat(form.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(codes(form)).containsExactly("invalid-parameter");
        assertThat(RELIABILITY.check(problem).notes())
                .singleElement()
                .asString()
                .matches(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {is: normal, mean: x, std: 1} | name: n                                         | b uses x, which uses b
            {is: normal, mean: b, std: 1} | name: n                                         | b uses b itself
            {is: normal, mean: 0, std: a} | name: n                                         | at the median of a
            {is: normal, mean: a, std: 1} | copulas: [{FRANK, variables: [a, x]}]           | x depends on a
            N                             | correlation: [[a, x, 0.3]]                      | Pearson's coefficient
            {is: bernoulli, p: 0.1}       | correlation: [[a, b, 0.3]]                      | since one is discrete
            N                             | copulas: [{FRANK, variables: [a]}]              | joins 2 to 100 variables
            N                             | copulas: [{FRANK, variables: [a, a]}]           | named twice
            N                             | copulas: [{FRANK, variables: [a, b], dof: 4}]   | unknown key 'dof'
            N                             | copulas: [{FRANK, variables: [a, b], rotate: 9}] | must be 0 or 180
            """)
    void contradictoryDependenceIsRefused(String b, String rest, String reason) throws IOException {
        Problem problem = problem(
                "a: N, b: " + b + ", x: {is: normal, mean: b, std: 1}",
                "g: 5 - x; " + rest.replace("FRANK", "family: frank, theta: 1"));
        assertThatThrownBy(() -> RELIABILITY.check(problem))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aVariableIsInOneCopulaOrInCorrelations() throws IOException {
        Problem problem = problem(
                "a: N, b: N, c: N",
                "g: 5 - a; correlation: [[a, c, 0.2]]; copulas: [{family: frank, theta: 1, variables: [a, b]}]");
        assertThatThrownBy(() -> RELIABILITY.check(problem))
                .hasMessageContaining("a is in this copula and also correlated with c");
    }

    @Test
    void aCopulaOfAHigherRankingTakesOverWhileItIsRegistered() {
        Problem problem = RunningProduct.standard(2)
                .copula(Map.of("family", "clayton", "variables", List.of("u1", "u2"), "theta", 2))
                .limitState("4 + u1 + u2")
                .build();
        double own = pf(run(problem, "form"));
        ServiceRegistration<CopulaFamily> registration = RunningProduct.PLATFORM
                .context()
                .registerService(
                        CopulaFamily.class,
                        new Independence(),
                        new Hashtable<>(Map.of(Service.NAME, "clayton", "service.ranking", 5)));
        try {
            assertThat(RunningProduct.beta(run(problem, "form"))).isCloseTo(4 / Math.sqrt(2), within(1e-6));
            assertThat(command("list").out()).contains("copulas", "No dependence");
        } finally {
            registration.unregister();
        }
        assertThat(pf(run(problem, "form"))).isEqualTo(own).isGreaterThan(0.01);
    }

    private static final class Independence implements CopulaFamily, Copula {
        @Override
        public String summary() {
            return "No dependence";
        }

        @Override
        public List<ParameterSet> parameterSets() {
            return List.of(ParameterSet.of("theta"));
        }

        @Override
        public Copula create(int dimension, Parameters parameters) {
            return this;
        }

        @Override
        public double[] toScores(double[] u) {
            return u.clone();
        }

        @Override
        public double logDensity(double[] z) {
            return 0;
        }

        @Override
        public Map<String, Double> parameters() {
            return Map.of();
        }
    }
}

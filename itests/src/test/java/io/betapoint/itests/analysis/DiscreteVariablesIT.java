package io.betapoint.itests.analysis;

import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.command;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.ShortProblem.sensitivity;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.itests.support.JsonOutput;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.itests.support.ShortProblem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The exact answers are sums of closed forms over the states, computed with SciPy. */
class DiscreteVariablesIT {
    private static final Analysis FROM_VALUES = Analysis.defaults().withBlackBox(true);
    private static final String SWITCH = "a: N, b: N, hit: {is: bernoulli, p: 0.1%}";
    private static final String SWITCHED = "g: if(hit == 1, 2 + b, 4.2 - a)";
    private static final double SWITCHED_PF = 3.608254e-05;

    @TempDir
    Path folder;

    private Problem problem(String variables, String rest) throws IOException {
        return ShortProblem.read(folder, variables, rest);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {is: bernoulli, p: 1e-9} | 7 - u - 6*k | 1.599351e-10 | 1500
            {is: bernoulli, p: 1e-5} | if(k == 1, -1, 4.4 - u) | 1.541254e-05 | 1500
            {is: bernoulli, p: 0.01} | 12 - 5*k - u^2 | 6.081952e-04 | 1500
            {is: bernoulli, p: 1e-3} | min(4.5 - u, 100*(9 - 7*k - v)) | 2.614781e-05 | 1500
            {is: poisson, mean: 2} | 11 + u - k | 1.632414e-05 | 3000
            {is: poisson, mean: 400} | 480 + 9*u - k | 1.759789e-04 | 9000
            {is: poisson, mean: 1, truncate: [1, 4]} | 4.2 + u/9 - k | 8.763492e-04 | 1500
            {is: bernoulli, p: 0.002, size: 60} | 6 - u - 1.5*sum(j=1..60, k[j]) | 2.882582e-05 | 15000
            {is: bernoulli, p: 1e-4*exp(v)} | 4.5 - u - 4*k | 5.426691e-05 | 3000
            """)
    void autoVerifiesFromValuesAlone(String k, String limitState, double exact, long calls) throws IOException {
        Result result = run(problem("u: N, v: N, k: " + k, "g: " + limitState), FROM_VALUES);
        assertThat(result.status()).as("%s", result).isEqualTo(Status.VERIFIED);
        assertThat(pf(result)).isCloseTo(exact, withinPercentage(6));
        assertThat(result.calls()).isLessThan(calls);
    }

    @ParameterizedTest
    @ValueSource(strings = {"form", "sospa", "dr-sospa", "hdmr", "line-sampling", "cross-entropy"})
    void aMethodRunsOnEachState(String method) throws IOException {
        Result result = run(problem(SWITCH, SWITCHED), method);
        assertThat(result.warnings()).isEmpty();
        assertThat(pf(result)).isCloseTo(SWITCHED_PF, withinPercentage(6));
        assertThat(result.tables().get(0).rows()).map(row -> row.get(0)).containsExactly(1.0, 0.0);
    }

    /** A named mode is flat wherever it is tried, and must still be searched. */
    @Test
    void aFlatModeIsNotTakenForAConstantOne() throws IOException {
        Problem problem =
                problem(SWITCH + ", c: N", "limit_states: {x: 4.5 - a - hit, y: 'min(1, 20*max(2.6 - b, 2.6 - c))'}");
        assertThat(pf(run(problem, FROM_VALUES))).isCloseTo(2.535358e-05, withinPercentage(7));
    }

    /** The second mode has the larger values wherever it is safe, and needs three of the twelve. */
    @Test
    void aHiddenModeIsFoundInSampledStates() throws IOException {
        Problem problem = problem(
                "a: N, b: N, k: {is: bernoulli, p: 0.02, size: 12}",
                "g: min((4.2 - a - k[1]/2)/100, 7.5 - b - 1.6*sum(j=1..12, k[j]))");
        Result result = run(problem, FROM_VALUES);
        assertThat(result.status()).isEqualTo(Status.VERIFIED);
        assertThat(pf(result)).isCloseTo(3.122177e-05, withinPercentage(6));
    }

    /** Thinning a Poisson count leaves one with a mean of 0.8. */
    @Test
    void discreteVariablesAloneAreCountedAndTheRestIsInTheInterval() throws IOException {
        Result result =
                run(problem("k: {is: binomial, n: n, p: 0.2}, n: {is: poisson, mean: 4}", "g: 6.5 - k"), "form");
        double exact = 2.074683791294e-05;
        assertThat(result.status()).isEqualTo(Status.VERIFIED);
        assertThat(result.interval().orElseThrow().contains(exact)).isTrue();
        assertThat(result.figures().get("states_left_out")).isPositive().isLessThan(1e-3 * exact);
    }

    /** The exact values are the derivatives of q Phi(-1) + (1 - q) Phi(-4) by q, and by a shift of u. */
    @ParameterizedTest
    @CsvSource({"form, 0.1", "importance-sampling, 10"})
    void sensitivitiesAndImportanceTakeInTheStates(String method, double percent) throws IOException {
        Result result = run(
                problem("q: 1e-3, u: N, hit: {is: bernoulli, p: q}", "g: 4 - u - 3*hit"),
                Analysis.of(method).withSensitivities(true));
        assertThat(sensitivity(result, "q", "value")).isCloseTo(1.586236e-01, withinPercentage(percent));
        assertThat(sensitivity(result, "u", "mean")).isCloseTo(3.756671e-04, withinPercentage(percent));
        assertThat(result.importance().get("hit")).isBetween(0.6, 0.7);
    }

    @Test
    void aBoundIsSharedAmongTheStates() throws IOException {
        Problem problem = problem(SWITCH, SWITCHED);
        assertThat(run(problem, Analysis.of("bound").withOption("below", 4 * SWITCHED_PF))
                        .status())
                .isEqualTo(Status.VERIFIED);
        assertThat(codes(run(problem, Analysis.of("bound").withOption("below", 0.8 * SWITCHED_PF))))
                .contains("not-bounded");
    }

    @Test
    void aResultThatLacksAStateIsInconclusive() throws IOException {
        Problem problem = problem(SWITCH, SWITCHED);
        for (long calls : new long[] {2, 12, 200}) {
            Result result = run(problem, FROM_VALUES.withMaxCalls(calls));
            assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
            assertThat(codes(result)).contains("budget-exhausted");
        }
    }

    @Test
    void anExpansionRefusesAStateThatDependsOnAContinuousVariable() throws IOException {
        Problem problem = problem("u: N, n: {is: poisson, mean: exp(u)}", "g: 30 - n");
        assertThatThrownBy(() -> run(problem, "sorm"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cannot take the discrete n");
    }

    @Test
    void aTableDeclaresThemAndTheReportListsTheStates() throws IOException {
        Files.writeString(folder.resolve("v.csv"), """
                name,distribution,mean,std,p,n,values,probabilities
                S,normal,10*level,2,,,,
                level,Discrete,,,,,1 2,0.99 0.01
                lost,binomial,,,1%,2,,
                """);
        problem("R: 28", "variable_tables: [v.csv]; g: R - 2*lost - S");
        Path report = folder.resolve("r.html");
        RunningProduct.Outcome outcome =
                command("run", folder.resolve("p.yaml"), "--method", "form", "--report", report);
        assertThat(outcome.out()).contains("6.00e-7", "pf given state");
        assertThat(report).content().contains("pf given state", "given the median of level");
    }

    /**
     * The optimum solves 0.01 Phi(-(100 d - 80) / s) + 0.99 Phi(-(100 d - 50) / s) = Phi(-4), with s^2 = 64 + 64 d^2.
     */
    @Test
    void anOptimumAllowsForARareState() throws IOException {
        problem(
                "R: {is: normal, mean: 100, std: 8}, S: {is: normal, mean: 50, std: 8}, hit: {is: bernoulli, p: 0.01}",
                "g: d*R - S - 30*hit; design: {d: {lower: 0.5, upper: 3}}; minimize: d; target_beta: 4");
        Object design = JsonOutput.json(
                        command("optimize", folder.resolve("p.yaml"), "--json").out())
                .at("design", "d");
        assertThat(((Number) design).doubleValue()).isCloseTo(1.12959, withinPercentage(0.5));
    }
}

package io.betapoint.itests.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.design.Optimization;
import io.betapoint.api.design.Optimum;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.itests.support.ShortProblem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Optimization with time and observations. The true optima are from {@code itests/life_design_reference.py}. */
class LifeDesignsIT {
    private static final Optimization OPTIMIZATION = RunningProduct.PLATFORM.service(Optimization.class);
    private static final Analysis BY_VALUES =
            Analysis.defaults().withBlackBox(true).withCov(0.05);
    private static final String WORN =
            "R: {is: lognormal, mean: 300, cov: 10%}," + " Q: {is: gumbel, mean: 100, cov: 20%, renewed_every: 1}";

    /** The least a at which {@code R*a*(1 - 0.004*t) - Q} has a beta of 3.8 over 50 years. */
    private static final double LEAST_SIZE = 1.26683;

    @TempDir
    Path folder;

    private Problem worn(String range, String more) throws IOException {
        return ShortProblem.read(
                folder, WORN, "time: {to: 50}; design: {a: " + range + "}; g: R*a*(1 - 0.004*t) - Q; " + more);
    }

    private Problem worn(String range) throws IOException {
        return worn(range, "minimize: a; target_beta: 3.8");
    }

    private static double value(Optimum optimum, String variable) {
        return optimum.design().get(variable);
    }

    @Test
    void sizesEachModeForItsOwnLoadsOverTheLife() throws IOException {
        Problem problem = ShortProblem.read(
                folder,
                WORN + ", V: {is: lognormal, mean: 250, cov: 15%},"
                        + " P: {is: lognormal, mean: 40, cov: 50%, pulses: {rate: 0.2, duration: 1e-4}}",
                "time: {to: 50}; design: {a: {lower: 0.5, upper: 5}, b: {lower: 0.5, upper: 5}}; minimize: a + 2*b;"
                        + " limit_states: {worn: R*a*(1 - 0.004*t) - Q, struck: V*b - P}; target_beta: 3.8");
        Optimum optimum = OPTIMIZATION.optimize(problem, BY_VALUES);
        assertThat(optimum.status()).as("%s", optimum).isEqualTo(Status.VERIFIED);
        assertThat(value(optimum, "a")).isBetween(LEAST_SIZE, 1.015 * LEAST_SIZE);
        assertThat(value(optimum, "b")).isBetween(1.24010, 1.02 * 1.24010);
    }

    @Test
    void strengthensAMemberByWhatItsCoresHaveShown() throws IOException {
        Problem problem = ShortProblem.read(
                folder,
                "R: {is: normal, mean: 300, std: 30}, X: {is: normal, mean: 50, std: 5},"
                        + " Y: {is: normal, mean: 50, std: 15}, S: {is: normal, mean: 300, std: 20}",
                "design: {a: {lower: 0, upper: 5}, b: {lower: 0.4, upper: 1}}; g: R + a*X + b*Y - S; target_beta: 3.8;"
                        + " observations: {cores: {of: R, measured: [262, 275, 255], std: 15}}; minimize: a + 0.7*b");
        Optimum optimum = OPTIMIZATION.optimize(problem, BY_VALUES);
        assertThat(optimum.status()).as("%s", optimum).isEqualTo(Status.VERIFIED);
        double a = value(optimum, "a");
        double b = value(optimum, "b");
        // The normal posterior of R has a mean of 266.77 and a variance of 69.23.
        double beta = (266.77 + 50 * (a + b) - 300) / Math.sqrt(69.23 + 25 * a * a + 225 * b * b + 400);
        assertThat(beta).isBetween(3.8, 3.88);
        assertThat(optimum.objective()).isBetween(2.42304, 1.03 * 2.42304);
    }

    @Test
    void takesTheSmallestSizeOfACatalogueThatLasts() throws IOException {
        Optimum optimum = OPTIMIZATION.optimize(worn("{values: [1, 1.2, 1.3, 1.4, 2]}"), Analysis.of("form"));
        assertThat(optimum.status()).as("%s", optimum).isEqualTo(Status.APPROXIMATE);
        assertThat(value(optimum, "a")).isEqualTo(1.3);
    }

    @Test
    void saysThatNoDesignLastsWhereTheBoundsAreTooTight() throws IOException {
        Optimum optimum = OPTIMIZATION.optimize(worn("{lower: 0.5, upper: 1.1}"), Analysis.of("form"));
        assertThat(optimum.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(optimum.violated()).containsExactly("limit_state");
        assertThat(optimum.warnings()).extracting(Warning::code).contains("infeasible");
    }

    @Test
    void countsEveryCallOfJavaCodeTowardTheBudget() {
        AtomicLong calls = new AtomicLong();
        Problem problem = Problem.builder()
                .time(Map.of("to", 50))
                .design("a", 0.5, 5, 3)
                .variable("R", "lognormal", Map.of("mean", "300*a", "cov", 0.1))
                .variable("Q", "gumbel", Map.of("mean", 100, "cov", 0.2, "renewed_every", 1))
                .limitState(x -> {
                    calls.incrementAndGet();
                    return x.get("R") * (1 - 0.004 * x.get("t")) - x.get("Q");
                })
                .minimize("a")
                .targetBeta(3.8)
                .build();
        Optimum whole = OPTIMIZATION.optimize(problem, Analysis.defaults());
        assertThat(whole.status()).as("%s", whole).isEqualTo(Status.VERIFIED);
        assertThat(value(whole, "a")).isBetween(LEAST_SIZE, 1.015 * LEAST_SIZE);
        assertThat(whole.calls()).isEqualTo(calls.get());
        for (long budget : new long[] {2, 40, whole.calls() - 50}) {
            calls.set(0);
            Optimum cut = OPTIMIZATION.optimize(problem, Analysis.defaults().withMaxCalls(budget));
            assertThat(cut.status()).isEqualTo(Status.INCONCLUSIVE);
            assertThat(cut.warnings()).extracting(Warning::code).contains("budget-exhausted");
            assertThat(cut.calls()).isEqualTo(calls.get()).isLessThanOrEqualTo(budget);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "minimize: a + 1e3*pf | pf in the objective cannot be combined with time",
                "minimize: a*t; target_beta: 3 | cannot use t, which varies in time",
                "minimize: a; target_beta: 3; observations: {proof: R*a > 300} | depends on the design variable a"
            })
    void refusesWhatTheProblemWithoutTimeCouldNotShow(String lines, String reason) throws IOException {
        Problem problem = worn("{lower: 0.5, upper: 5}", lines);
        assertThatThrownBy(() -> OPTIMIZATION.optimize(problem, Analysis.defaults()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void inverseRefusesTime() throws IOException {
        Problem problem = worn("{lower: 0.5, upper: 5}");
        assertThatThrownBy(() -> OPTIMIZATION.inverse(problem, Analysis.defaults(), 3, Monitor.NONE))
                .hasMessageContaining("inverse")
                .hasMessageContaining("time");
    }
}

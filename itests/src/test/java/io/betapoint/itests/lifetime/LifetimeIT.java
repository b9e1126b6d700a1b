package io.betapoint.itests.lifetime;

import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Lifetime;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.itests.support.ScriptModel;
import io.betapoint.itests.support.ShortProblem;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Failure at any moment of a life. Unless a test says otherwise, a reference is SciPy's quadrature over the lasting
 * variables of the closed-form probability of surviving the loads.
 */
class LifetimeIT {
    private static final String R = "R: {is: lognormal, mean: 300, cov: 0.1}, ";
    private static final String YEARLY = "Q: {is: gumbel, mean: 100, cov: 0.2, renewed_every: 1}";
    private static final String WEAR = "time: {to: 50}; g: R*(1 - 0.004*t) - Q";
    private static final double WEAR_PF = 2.9409e-3;

    /** Tolerances of 12% are three times this. */
    private static final Analysis FROM_VALUES =
            Analysis.defaults().withCov(0.04).withBlackBox(true);

    @TempDir
    Path folder;

    private Problem problem(String variables, String rest) throws IOException {
        return ShortProblem.read(folder, variables, rest);
    }

    private static void assertVerified(Result result, double pf) {
        assertThat(result.status()).as("%s", result).isEqualTo(Status.VERIFIED);
        assertThat(pf(result)).isCloseTo(pf, withinPercentage(12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        R: {is: lognormal, mean: 360, cov: 0.1}, Q: {is: gumbel, mean: 100, cov: 0.2, renewed_every: 1} \
            | time: {to: 50}; g: R*(1 - 0.4*exp(-2*t)) - Q | 7.831e-4
        R: {is: lognormal, mean: 5, cov: 0.1}, F: {is: normal, mean: 0, std: 1, renewed_every: 0.5} \
            | time: {to: 50}; g: R - abs(F) | 5.466e-4
        a: {is: lognormal, mean: 0.5, cov: 0.3}, k: {is: lognormal, mean: 0.05, cov: 0.4} \
            | time: {to: 30}; g: 50 - a*exp(k*t) | 1.033e-3
        R: {is: lognormal, mean: 300, cov: 0.1}, Q: {is: gumbel, mean: 100 + t/2, std: 20, renewed_every: 1} \
            | time: {to: 50}; g: R - Q | 9.043e-4
        R: {is: lognormal, mean: 360, cov: 0.1}, Q: {is: gumbel, mean: 100, cov: 0.2, renewed_every: 1}, \
            A: {is: lognormal, mean: 250, cov: 0.4, pulses: {rate: 1e-5}} | time: {to: 50}; g: R - Q - A | 2.160e-4
        R: {is: lognormal, mean: 400, cov: 0.1}, Q: {is: gumbel, mean: 100, cov: 0.2, renewed_every: 1} \
            | time: {to: 50}; g: R*(1 - 0.02*mod(t, 17)) - Q | 3.872e-4
        R: {is: normal, mean: 45, std: 3}, Q: {is: normal, mean: 1, std: 1, size: 20, renewed_every: 1} \
            | time: {to: 50}; g: R - sum(k=1..20, Q[k]) | 8.515e-5
        """)
    void pfIsRightFromValuesAlone(String variables, String rest, double pf) throws IOException {
        assertVerified(run(problem(variables, rest), FROM_VALUES), pf);
    }

    /** Rice's rate is exact at so high a level, and the first zero of a parabolic cylinder function gives the other. */
    @ParameterizedTest
    @CsvSource({"gaussian, 5, 8.4166e-05", "exponential, 4.8, 1.8085e-03"})
    void aProcessIsCaughtAtItsPeaks(String correlation, double level, double pf) throws IOException {
        Problem problem = problem(
                "x: {is: normal, mean: 0, std: 1, process: {correlation: " + correlation + ", length: 1}}",
                "time: {to: 100}; g: " + level + " - x");
        assertVerified(run(problem, FROM_VALUES), pf);
    }

    @Test
    void twoPulsesFailTheStructureOnlyWhenTheyMeet() throws IOException {
        String pulse = "{is: normal, mean: 60, std: 15, pulses: {rate: 0.2, duration: 1e-2}}";
        Problem problem = problem("A: " + pulse + ", B: " + pulse, "time: {to: 50}; g: 170 - A - B");
        // They meet 50 * 0.2^2 * 0.02 times, and their sum then exceeds 170 with the probability Phi(-50 / (15 sqrt
        // 2)).
        assertVerified(run(problem, FROM_VALUES), 0.04 * 9.2111e-3);
    }

    @Test
    void aModeThatOnlyTheLifeMakesLikelyIsFoundInsideAMinimum() throws IOException {
        String variables = "R: {is: lognormal, mean: 450, cov: 0.1}, A: {is: lognormal, mean: 200, cov: 0.15},"
                + " G: {is: lognormal, mean: 100, cov: 0.1}, Q: {is: gumbel, mean: 100, cov: 0.2, renewed_every: 1/52}";
        assertVerified(run(problem(variables, "time: {to: 50}; g: min(R - Q, 1000*(A - G))"), FROM_VALUES), 7.143e-5);
    }

    @Test
    void theMembersOfAParallelSystemMustFailAtTheSameTime() throws IOException {
        String strength = "{is: lognormal, mean: 260, cov: 0.15}, ";
        Result result = run(
                problem(
                        "A: " + strength + "B: " + strength + YEARLY,
                        "time: {to: 50}; limit_states: {a: A - Q, b: B - Q}; system: parallel"),
                FROM_VALUES);
        assertVerified(result, 1.591e-3);
        assertThat(result.modes()).map(Result.Mode::share).containsExactly(0.5, 0.5);
    }

    @Test
    void aStructureThatFailsAtItsMediansHasAPfNearOne() throws IOException {
        assertVerified(run(problem("x: N", "time: {to: 2}; g: -t/2 - x"), Analysis.defaults()), 0.84134);
    }

    /** The middle component is a thin band of standard space, and holds 200 times the pf of the rest. */
    @Test
    void aRareComponentThatNoPlaneDescribesWithholdsTheFigure() throws IOException {
        String mixture = "v: {is: mixture, components: [{is: normal, mean: 0, std: 1, weight: 0.5},"
                + " {is: normal, mean: 10, std: 0.1, weight: 1e-3}, {is: normal, mean: 20, std: 1, weight: 0.499}]}";
        Result result = run(problem("x: N, " + mixture, "time: {to: 5}; g: 4.5 - x - 5*exp(-(v - 10)^2)"), FROM_VALUES);
        assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(codes(result)).contains("rare-component");
    }

    @Test
    void aSeasonThatEveryStepMissesIsFound() throws IOException {
        Problem problem = problem(
                R + "S: {is: gumbel, mean: 100, cov: 0.2}", "time: {to: 4, steps: 4}; g: R - S*(1 + 0.3*sin(2*pi*t))");
        assertVerified(run(problem, Analysis.defaults()), 3.337e-4);
    }

    @Test
    void theCurveGivesHazardsAtItsSteps() throws IOException {
        Result result = run(problem(R + YEARLY, WEAR.replace("50}", "50, steps: 5}")), Analysis.defaults());
        assertVerified(result, WEAR_PF);
        Lifetime life = result.lifetime().orElseThrow();
        assertThat(life.curve()).map(Lifetime.Step::t).containsExactly(0.0, 10.0, 20.0, 30.0, 40.0, 50.0);
        assertThat(life.curve().get(1).pf()).isCloseTo(1.0535e-4, withinPercentage(12));
        assertThat(life.curve().get(5).pf()).isEqualTo(pf(result));
        assertThat(life.curve().stream().mapToDouble(step -> 1 - step.hazard()).reduce(1, (a, b) -> a * b))
                .isCloseTo(1 - pf(result), within(1e-12));
        assertThat(result.dimension()).isEqualTo(2);
    }

    /** Beta is 4 - t / 25, and a cov of 2.5% is an error of 0.2 in the time. */
    @Test
    void theServiceLifeLiesBetweenTheSteps() throws IOException {
        Result result = run(
                problem("x: N", "time: {to: 50, steps: 3}; g: 4 - t/25 - x; target_beta: 3"),
                FROM_VALUES.withCov(0.025));
        assertThat(result.lifetime().orElseThrow().serviceLife().orElseThrow()).isCloseTo(25, within(1.0));
    }

    @Test
    void aCostlyModelTakesFewCallsAndAnyNumberOfThreadsGivesOneFigure() throws IOException {
        Problem problem = problem(R + YEARLY, WEAR);
        Result one = run(problem, FROM_VALUES.withThreads(1));
        assertVerified(one, WEAR_PF);
        assertThat(one.calls()).isLessThan(1500);
        assertThat(run(problem, FROM_VALUES.withThreads(3)).pf()).isEqualTo(one.pf());
    }

    @Test
    void otherMethodsWorkUnchanged() throws IOException {
        Problem problem = problem(R + YEARLY, WEAR);
        Result form = run(problem, "form");
        assertThat(form.status()).isEqualTo(Status.APPROXIMATE);
        assertThat(form.interval()).isEmpty();
        assertThat(pf(form)).isCloseTo(WEAR_PF, withinPercentage(12));
        assertThat(form.calls()).isLessThan(20_000);
        assertVerified(run(problem, FROM_VALUES.with("method", "subset")), WEAR_PF);
    }

    @Test
    void plainSamplingTakesADiscreteVariable() throws IOException {
        Problem problem = problem("hit: {is: bernoulli, p: 0.1, renewed_every: 1}", "time: {to: 3}; g: 0.5 - hit");
        assertVerified(run(problem, Analysis.of("monte-carlo").withSamples(4000)), 1 - Math.pow(0.9, 3));
    }

    @Test
    void aProgramGetsTheTimeAndItsCallsAreJournaled() throws IOException {
        ScriptModel solver = ScriptModel.in(folder)
                .script("awk '{printf \"margin = %.8E\\n\", 1000 + $1 - $2 - 5*$3}' in.txt")
                .edit("variables:", "time: {to: 10}\nvariables:");
        solver.write("in.template", "{{R}} {{S}} {{t}}\n");
        Result first = solver.run("form");
        // The margin is least at the end, where it has a mean of 100 and a std of 50.
        assertThat(pf(first)).isCloseTo(0.022750, withinPercentage(5));
        long runs = solver.runs();
        assertThat(solver.run("form").pf()).isEqualTo(first.pf());
        assertThat(solver.runs()).isEqualTo(runs);
    }

    @Test
    void aBudgetThatEndsOrAModelWithoutValuesIsNeverVerified() throws IOException {
        Result cut = run(problem(R + YEARLY, WEAR), FROM_VALUES.withMaxCalls(400));
        assertThat(cut.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(codes(cut)).contains("budget-exhausted");
        assertThat(cut.calls()).isLessThanOrEqualTo(400);
        Result undefined = run(
                problem(R + YEARLY, WEAR + " + 0*sqrt(t + R - 240)"),
                Analysis.defaults().withCov(0.1));
        assertThat(undefined.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(codes(undefined)).contains("not-a-number");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        x: {is: normal, mean: 0, std: 1, renewed_every: 1}                    | g: x                  | has no time
        x: {is: normal, mean: 0, std: 1, renewed_every: 0}                    | time: {to: 5}; g: x   | above zero
        x: {is: normal, mean: 0, std: 1, renewed_every: 1e-9}                 | time: {to: 5}; g: x   | maximum_of
        x: {is: normal, mean: 0, std: 1, renewed_every: 1, pulses: {rate: 1}} | time: {to: 5}; g: x   | only one of
        x: {is: normal, mean: 0, std: 1, process: {length: 1}}                | time: {to: 5}; g: x   | gaussian or
        x: N, t: 8                                                            | time: {to: 5}; g: x   | another name
        x: N                                                                  | time: {steps: 5}; g: x | needs 'to'
        x: {is: poisson, mean: 1} | time: {to: 5}; g: x   | discrete variable x
        x: N | time: {to: 5}; g: x; analysis: {sensitivities: true} | sensitivities cannot
        x: N, y: {is: normal, mean: 0, std: 1, renewed_every: 1} \
            | time: {to: 5}; g: x + y; correlation: [[x, y, 0.5]]                                     | the same times
        """)
    void whatCannotWorkIsRefusedByName(String variables, String rest, String cause) {
        assertThatThrownBy(() -> run(problem(variables, rest), Analysis.defaults()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}

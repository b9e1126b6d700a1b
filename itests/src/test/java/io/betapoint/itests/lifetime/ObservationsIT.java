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
import io.betapoint.api.DataTable;
import io.betapoint.api.JavaModel;
import io.betapoint.api.Names;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.Updating;
import io.betapoint.itests.support.ShortProblem;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Updating on observations. Unless a test says otherwise, a reference is SciPy's quadrature of Bayes's rule. */
class ObservationsIT {
    private static final String R = "R: {is: lognormal, mean: 300, cov: 0.2}, ";
    private static final String S = "S: {is: gumbel, mean: 100, cov: 0.2}";
    private static final String YEARLY = "Q: {is: gumbel, mean: 100, cov: 0.2, renewed_every: 1}";
    private static final String WEAR = "time: {to: 50}; g: R*(1 - 0.004*t) - Q; ";

    /** Tolerances of 12% are three times this. */
    private static final Analysis FROM_VALUES =
            Analysis.defaults().withCov(0.04).withBlackBox(true);

    @TempDir
    Path folder;

    private Result update(String variables, String rest) throws IOException {
        return run(ShortProblem.read(folder, variables, rest), FROM_VALUES);
    }

    private static void assertVerified(Result result, double pf) {
        assertThat(result.status()).as("%s", result).isEqualTo(Status.VERIFIED);
        assertThat(pf(result)).isCloseTo(pf, withinPercentage(12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        250 < R < 255                      | 3.187e-5
        {of: R, measured: 260, std: 0.05}  | 1.965e-5
        """)
    void anObservationMayLeaveOnlyANarrowRange(String observation, double pf) throws IOException {
        assertVerified(update(R + S, "g: R - S; observations: {seen: " + observation + "}"), pf);
    }

    @Test
    void aSharpMeasurementOfANonlinearQuantityIsFollowedToTheFailures() throws IOException {
        String factor = "{is: lognormal, mean: 1, cov: 0.3}, ";
        assertVerified(
                update(
                        "a: " + factor + "b: " + factor + "S: {is: gumbel, mean: 0.25, cov: 0.2}",
                        "g: a - S; observations: {sum: {of: a + b, measured: 2.3, std: 0.01}}"),
                8.698e-6);
    }

    /** All figures are closed forms of the normal distribution. */
    @Test
    void aMeasurementGivesThePosteriorTheEvidenceAndThePrior() throws IOException {
        Result result = update("x: N, y: N", "g: 4 - x - y; observations: {seen: {of: x, measured: 1, std: 0.5}}");
        assertVerified(result, 1.7436e-3);
        Updating update = result.updating().orElseThrow();
        assertThat(update.prior().pf()).isCloseTo(2.3389e-3, withinPercentage(12));
        assertThat(update.evidence().orElseThrow()).isCloseTo(0.23919, withinPercentage(1));
        assertThat(update.posterior().get("x").mean()).isCloseTo(0.8, within(0.01));
        assertThat(update.posterior().get("x").std()).isCloseTo(Math.sqrt(0.2), within(0.01));
        assertThat(update.posterior().get("y").std()).isCloseTo(1, within(0.02));
        assertThat(update.densities()).map(DataTable::name).containsExactly("x");
    }

    /** The same problem, with the measured quantity and the margin as outputs of a model. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {of: strain, measured: 1, std: 0.5} | 1.7436e-3
        strain < 1                          | 1.3549e-04
        """)
    void anObservationMayUseTheOutputsOfAModel(String observation, double pf) throws IOException {
        Problem problem = ShortProblem.read(
                        folder, "x: N, y: N", "g: margin; observations: {seen: " + observation + "}")
                .withModel(JavaModel.of(
                        Names.of("strain", "margin"), x -> new double[] {x.get("x"), 4 - x.get("x") - x.get("y")}));
        assertVerified(run(problem, FROM_VALUES), pf);
    }

    /** The point where failure and the observation are likeliest together would give factors for another beta. */
    @Test
    void anUpdatedFigureHasNoDesignPoint() throws IOException {
        assertThat(update("x: N, y: N", "g: 4 - x - y; observations: {seen: x < 1}")
                        .designPoints())
                .isEmpty();
    }

    /** The middle component is a thin band of standard space, and holds 200 times the pf of the rest. */
    @Test
    void aRareComponentThatTheMethodMissesWithholdsBothFigures() throws IOException {
        String mixture = "v: {is: mixture, components: [{is: normal, mean: 0, std: 1, weight: 0.5},"
                + " {is: normal, mean: 10, std: 0.1, weight: 1e-3}, {is: normal, mean: 20, std: 1, weight: 0.499}]}";
        String rest = "g: 4.5 - x - 5*exp(-(v - 10)^2); observations: {seen: x > -2}";
        Result result = update("x: N, " + mixture, rest);
        assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(codes(result)).contains("rare-component");
        assertThat(result.updating().orElseThrow().prior().status()).isEqualTo(Status.INCONCLUSIVE);
    }

    @Test
    void survivalAndMeasurementsCombineOverALife() throws IOException {
        Result result = update(
                R + YEARLY,
                WEAR + "observations: {so_far: {survived_until: 30}, cores: {of: R, measured: [330, 350], std: 20}}");
        assertVerified(result, 1.356e-4);
        assertThat(result.lifetime().orElseThrow().curve().get(30).pf()).isZero();
        assertThat(result.lifetime().orElseThrow().observationTimes()).containsEntry("so_far", 30.0);
    }

    /** Survival until 1 says that x is below 0.5, and failure by 2 that it is above 0. */
    @Test
    void survivalChangesThePosterior() throws IOException {
        Result result = update("x: N", "time: {to: 2}; g: 1 - t/2 - x; observations: {so_far: {survived_until: 1}}");
        assertVerified(result, 0.19146 / 0.69146);
        Updating update = result.updating().orElseThrow();
        assertThat(update.evidence().orElseThrow()).isCloseTo(0.69146, withinPercentage(3));
        assertThat(update.posterior().get("x").mean()).isCloseTo(-0.35207 / 0.69146, within(0.04));
        assertThat(update.posterior()).containsOnlyKeys("x");
    }

    /** Survival says that x is below -3.5, and failure that it is above -3.6. */
    @Test
    void anImprobableSurvivalIsNamedAndStillUsed() throws IOException {
        Result result =
                update("x: N", "time: {to: 2}; g: -3.4 - t/10 - x; observations: {so_far: {survived_until: 1}}");
        assertVerified(result, 1 - 1.5911e-4 / 2.3263e-4);
        assertThat(codes(result)).containsExactly("unlikely-observation");
        assertThat(result.updating().orElseThrow().posterior().get("x").mean()).isCloseTo(-3.751, within(0.05));
    }

    @Test
    void inspectionsAreMadeAtTheirTimes() throws IOException {
        assertVerified(
                update(
                        "a: {is: lognormal, mean: 0.5, cov: 0.3}, k: {is: lognormal, mean: 0.05, cov: 0.4}",
                        "time: {to: 30, steps: 3}; formulas: {crack: a*exp(k*t)}; g: 50 - crack; observations: {first:"
                                + " {likelihood: exp(-crack/2), at: 10},"
                                + " second: {of: crack, measured: 4, std: 1.5, at: 18}}"),
                2.343e-5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        odd: x > 4                                    | odd has a probability of only 3.[12]e-05
        odd: {of: x, measured: 5, std: 0.75}          | odd has a probability of only 3.[12]e-05
        odd: {of: x, measured: [-1, 1], std: 0.1}     | values of odd scatter 14.1 times
        odd: x > 1, other: {of: x, measured: 0, std: 0.2} | odd contradicts the observation other
        odd: x > 1, other: x < 0                      | agree with odd and other together
        odd: abs(x) < -1                              | odd has a probability of 0
        """)
    void anObservationThatTheModelRulesOutIsNamed(String observations, String message) throws IOException {
        Result result =
                run(ShortProblem.read(folder, "x: N, y: N", "g: 3 - y; observations: {" + observations + "}"), "form");
        assertThat(result.warnings())
                .filteredOn(warning -> warning.code().equals("unlikely-observation"))
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).containsPattern(message));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ''            | R                             | must be an inequality
        ''            | R == 250                      | a measurement with its error
        ''            | {of: R, measured: 250}        | must be one of
        ''            | {of: R, measured: 1, std: 0}  | above zero
        ''            | {likelihood: R - 300}         | not below zero
        ''            | {survived_until: 3}           | has no time
        ''            | Rr > 3                        | Rr
        time: {to: 5} | R > t                         | say when it was made
        time: {to: 5} | {holds: R > 1, at: 6}         | must lie in the life
        time: {to: 5} | {survived_until: 5}           | no time in which to fail
        """)
    void aWrongObservationIsRefused(String time, String observation, String cause) {
        assertThatThrownBy(() -> update(R + S, "observations: {seen: " + observation + "}; g: R - S; " + time))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void anObservationOfALoadThatVariesIsRefused() {
        assertThatThrownBy(() -> update(R + YEARLY, WEAR + "observations: {seen: R > Q}"))
                .hasMessageContaining("seen depends on a load");
    }
}

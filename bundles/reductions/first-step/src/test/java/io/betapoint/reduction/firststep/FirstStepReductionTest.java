package io.betapoint.reduction.firststep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.api.Analysis;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Tangent;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FirstStepReductionTest {
    private static final int DIMENSION = 102;
    /** The norm of the slopes 3 and 4 of the strong variables, and 0.1 of each of a hundred weak ones. */
    private static final double STD = Math.sqrt(26);

    /** FORM, which takes a single step where g is linear. */
    private static Estimate linearForm(LimitState g) {
        Linearization plane = Linearization.of(g, g.start());
        Tangent point = new Tangent(Vectors.times(plane.beta(), plane.alpha()), plane.gradient(), plane.beta());
        FailureProbability probability = FailureProbability.ofBeta(plane.beta());
        return Estimate.builder(Status.APPROXIMATE)
                .probability(probability.pf(), probability.beta())
                .designPoints(List.of(point))
                .build();
    }

    private static LimitState g(double mean, double weakCurvature) {
        return FunctionLimitState.of(
                DIMENSION,
                u -> mean
                        - 3 * u[0]
                        - 4 * u[1]
                        - Arrays.stream(u, 2, DIMENSION)
                                .map(w -> 0.1 * w + weakCurvature * w * w)
                                .sum());
    }

    private static Estimate firstStep(LimitState g, Analysis analysis) {
        return new FirstStepReduction().estimate(g, FirstStepReductionTest::linearForm, new DirectContext(analysis));
    }

    @ParameterizedTest
    @ValueSource(doubles = {15, -6})
    void isExactForALinearLimitStateOnEitherSideOfTheOrigin(double mean) {
        Estimate estimate = firstStep(g(mean, 0), Analysis.defaults());
        assertThat(estimate.beta()).isCloseTo(mean / STD, within(1e-6));
        assertThat(estimate.kept().orElseThrow().variables()).containsExactly(0, 1);
        assertThat(estimate.kept().orElseThrow().betaUnimportant()).isCloseTo(mean / 26, within(1e-6));
        assertThat(estimate.designPoints().get(0).u()[50]).isCloseTo(0.1 * mean / 26, within(1e-6));
        assertThat(estimate.warnings()).isEmpty();
    }

    @Test
    void atMeansIgnoresTheVarianceOfTheDroppedVariables() {
        Estimate estimate =
                new AtMeansReduction().estimate(g(15, 0), FirstStepReductionTest::linearForm, new DirectContext());
        assertThat(estimate.beta()).isCloseTo(15.0 / 5, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void keepsAGivenNumberAndStaysExact(int keep) {
        Estimate estimate = firstStep(g(15, 0), Analysis.defaults().withOption("keep", keep));
        assertThat(estimate.kept().orElseThrow().variables()).hasSize(keep).doesNotContain(0);
        assertThat(estimate.beta()).isCloseTo(15 / STD, within(1e-6));
    }

    /** The squares shift the mean of g by 1, which nearly doubles pf. */
    @Test
    void warnsOfCurvatureInTheDroppedVariables() {
        assertThat(firstStep(g(15, 0.01), Analysis.defaults()).warnings())
                .extracting(Warning::code)
                .containsExactly("reduction-doubtful");
    }

    @Test
    void dropsNothingWhereTheOriginHasNoSlope() {
        FailureProbability probability = FailureProbability.ofBeta(3);
        Estimate given = Estimate.builder(Status.APPROXIMATE)
                .probability(probability.pf(), probability.beta())
                .build();
        LimitState flat = FunctionLimitState.of(3, u -> 3 - u[0] * u[1]);
        Estimate estimate = new FirstStepReduction()
                .estimate(
                        flat,
                        g -> {
                            assertThat(g).isSameAs(flat);
                            return given;
                        },
                        new DirectContext());
        assertThat(estimate.kept()).isEmpty();
        assertThat(estimate.notes()).singleElement().asString().contains("too flat");
    }
}

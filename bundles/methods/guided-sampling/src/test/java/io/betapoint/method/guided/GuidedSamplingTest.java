package io.betapoint.method.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.algorithms.designpoint.DesignPointIteration;
import io.betapoint.algorithms.designpoint.ImprovedHlrfStepRule;
import io.betapoint.algorithms.designpoint.SearchFunction;
import io.betapoint.algorithms.region.RegionAudit;
import io.betapoint.api.Analysis;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Solver;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.StandardNormal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuidedSamplingTest {
    @Test
    void addsAModeThatOtherUnitsHide() {
        FunctionLimitState g =
                FunctionLimitState.of(20, u -> Math.min(1e-3 * (3.5 - u[0]), 1e5 * (3.3 - 0.6 * u[7] + 0.8 * u[15])));
        assertVerifies(g, either(tail(3.5), tail(3.3)));
        assertThat(g.calls()).isLessThan(3000);
    }

    @Test
    void addsAHiddenCorner() {
        assertVerifies(
                FunctionLimitState.of(6, u -> Math.min(3.5 - u[0], 1e4 * Math.max(2 - u[1], 2 + u[2]))),
                either(tail(3.5), tail(2) * tail(2)));
    }

    @Test
    void addsARareLoad() {
        assertVerifies(
                FunctionLimitState.of(3, u -> 4 - u[0] - (u[1] > 2.5 ? 2.5 : 0)),
                tail(-2.5) * tail(4) + tail(2.5) * tail(1.5));
    }

    @Test
    void addsTheLinksOfAChain() {
        assertVerifies(
                FunctionLimitState.of(12, u -> 4 - Arrays.stream(u).max().orElseThrow()), 1 - Math.pow(tail(-4), 12));
    }

    @Test
    void addsTheCutSetsOfASystem() {
        assertVerifies(
                FunctionLimitState.system(
                        3,
                        List.of(u -> 3 - u[0], u -> 100 * (2 - u[1]), u -> 2 - u[2]),
                        List.of(List.of(0), List.of(1, 2))),
                either(tail(3), tail(2) * tail(2)));
    }

    @Test
    void addsBothTailsOfOneVariable() {
        assertVerifies(FunctionLimitState.of(1, u -> 9 - u[0] * u[0]), 2 * tail(3));
    }

    @Test
    void takesAnInfiniteValueAsAFailure() {
        assertVerifies(
                FunctionLimitState.of(2, u -> u[1] > 3 ? Double.NEGATIVE_INFINITY : 3 - u[0]),
                either(tail(3), tail(3)));
    }

    @Test
    void aJumpJustBesideAKnownModeIsNotLeftOutOfAVerifiedFigure() {
        double pf = tail(4) + tail(2) * (tail(3.2) - tail(4));
        for (int seed = 0; seed < 3; seed++) {
            Estimate estimate = estimate(
                    FunctionLimitState.of(2, u -> u[1] > 2 && u[0] > 3.2 ? -1 : 4 - u[0]),
                    Analysis.defaults().withSeed(seed));
            if (estimate.status() == Status.VERIFIED) {
                assertThat(estimate.pf()).isCloseTo(pf, withinPercentage(15));
            }
        }
    }

    @Test
    void pointsWithoutAValueThatAreFarLikelierThanFailureVerifyNothing() {
        for (int seed = 0; seed < 3; seed++) {
            Analysis analysis = Analysis.defaults().withSeed(seed);
            Supplier<Estimate> run =
                    () -> estimate(FunctionLimitState.of(10, u -> u[1] > 3 ? Double.NaN : 4 - u[0]), analysis);
            assertThat(run)
                    .satisfiesAnyOf(
                            any -> assertThatThrownBy(run::get).isInstanceOf(NotANumberException.class),
                            any -> assertThat(run.get().status()).isEqualTo(Status.INCONCLUSIVE));
        }
    }

    @Test
    void takesAFailingMedian() {
        assertVerifies(FunctionLimitState.of(2, u -> u[0] - 1.5), tail(-1.5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 0, 1})
    void aConstantVerifiesNothing(double value) {
        assertThat(estimate(FunctionLimitState.of(2, u -> value), Analysis.defaults())
                        .status())
                .isEqualTo(Status.INCONCLUSIVE);
    }

    @Test
    void oneSampleVerifiesNothing() {
        Estimate estimate = estimate(
                FunctionLimitState.of(2, u -> 3 - u[0]), Analysis.defaults().withSamples(1));
        assertThat(estimate.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(estimate.warnings()).extracting(Warning::code).contains("few-failures");
    }

    private static void assertVerifies(FunctionLimitState g, double pf) {
        Estimate estimate = estimate(g, Analysis.defaults().withCov(0.05));
        assertThat(estimate.status()).as("with %s", estimate.warnings()).isEqualTo(Status.VERIFIED);
        assertThat(estimate.cov()).isLessThanOrEqualTo(0.055);
        assertThat(estimate.pf()).isCloseTo(pf, withinPercentage(400 * estimate.cov()));
        assertThat(estimate.figures()).containsKey(RegionAudit.SEARCHED_BETA);
    }

    private static Estimate estimate(FunctionLimitState g, Analysis analysis) {
        // The budget turns an endless run into a failure.
        return new GuidedSampling()
                .estimate(
                        g.withMaxCalls(100_000),
                        new DirectContext(analysis).withBudgetOf(g).withSolver(new Iteration()));
    }

    private static double tail(double beta) {
        return StandardNormal.cdf(-beta);
    }

    private static double either(double first, double second) {
        return first + second - first * second;
    }

    private static final class Iteration implements Solver {
        @Override
        public String summary() {
            return "A solver for a test";
        }

        @Override
        public Search search(LimitState g, Context context) {
            return DesignPointIteration.search(SearchFunction.of(g), context, ImprovedHlrfStepRule::new);
        }
    }
}

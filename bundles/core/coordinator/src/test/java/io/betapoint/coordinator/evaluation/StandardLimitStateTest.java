package io.betapoint.coordinator.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.JavaLimitState;
import io.betapoint.api.Monitor;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.StoppedException;
import io.betapoint.coordinator.TestServices;
import io.betapoint.coordinator.model.PreparedProblem;
import io.betapoint.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Covers the cache, the budget, finite differences and their steps, on limit states in Java. */
class StandardLimitStateTest {
    private static final double[] AT = {0.5, -1, 2};

    private CallBudget budget = new CallBudget(Long.MAX_VALUE, Monitor.NONE);

    private static double quadratic(double[] u) {
        return 3 + 2 * u[0] - u[1] + u[0] * u[0] + 0.5 * u[0] * u[2] - u[1] * u[2];
    }

    private StandardLimitState of(JavaLimitState code, Analysis analysis) {
        PreparedProblem problem =
                PreparedProblem.of(TestServices.problem(3).limitState(code).build(), new TestServices().bind());
        ModelAccess access = new ModelAccess(
                problem.transformation(),
                problem.model(),
                budget,
                new FailedCalls(analysis, budget),
                new SharedRounds(budget));
        return new StandardLimitState(access, Optional.empty(), Optional.empty(), analysis);
    }

    private StandardLimitState of(ToDoubleFunction<double[]> g, Analysis analysis) {
        return of(JavaLimitState.of(x -> g.applyAsDouble(x.values())), analysis);
    }

    @Test
    void theHessianReusesThePointsOfTheGradient() {
        LimitState g = of(StandardLimitStateTest::quadratic, Analysis.defaults());
        // A forward difference of u^2 is too large by exactly the step.
        assertThat(g.gradient(AT)).containsExactly(new double[] {4 + g.step(AT), -3, 1.25}, within(1e-10));
        assertThat(budget.calls()).isEqualTo(1 + 3);
        double[][] hessian = g.hessian(AT);
        assertThat(hessian[0]).containsExactly(new double[] {2, 0, 0.5}, within(1e-7));
        assertThat(hessian[2]).containsExactly(new double[] {0.5, -1, 0}, within(1e-7));
        assertThat(budget.calls()).isEqualTo(1 + 3 + 6);
    }

    @Test
    void noPointIsEvaluatedTwice() {
        LimitState g = of(u -> u[0], Analysis.defaults());
        List<double[]> points = IntStream.range(0, 3000)
                .mapToObj(k -> new double[] {k % 1000, 0, 0})
                .toList();
        assertThat(g.values(points))
                .containsExactly(points.stream().mapToDouble(u -> u[0]).toArray());
        assertThat(g.value(new double[] {7, -0.0, 0})).isEqualTo(7);
        assertThat(budget.calls()).isEqualTo(1000);
    }

    @Test
    void aPointWithoutAValueDoesNotLoseItsNeighbours() {
        LimitState g = of(u -> Math.sqrt(u[0]), Analysis.defaults());
        assertThatThrownBy(() -> g.values(List.of(new double[] {-1, 0, 0}, new double[] {4, 0, 0})))
                .isInstanceOf(NotANumberException.class)
                .hasMessageContaining("u[1] = -1.0");
        assertThat(g.value(new double[] {4, 0, 0})).isEqualTo(2);
        assertThat(budget.calls()).isEqualTo(2);
    }

    @Test
    void noCallIsSpentOnAGradientThatTheBudgetCannotFinish() {
        budget = new CallBudget(3, Monitor.NONE);
        LimitState g = of(StandardLimitStateTest::quadratic, Analysis.defaults());
        assertThatThrownBy(() -> g.gradient(AT)).isInstanceOf(StoppedException.class);
        assertThat(budget.calls()).isZero();
    }

    @Test
    void exactGradientsAreUsedUnlessTheModelIsABlackBox() {
        JavaLimitState code = JavaLimitState.of(x -> quadratic(x.values())).withGradient(x -> {
            double[] u = x.values();
            return new double[] {2 + 2 * u[0] + 0.5 * u[2], -1 - u[2], 0.5 * u[0] - u[1]};
        });
        LimitState g = of(code, Analysis.defaults());
        assertThat(g.gradient(AT)).containsExactly(4, -3, 1.25);
        assertThat(g.hessian(AT)[0]).containsExactly(new double[] {2, 0, 0.5}, within(1e-9));
        of(code, Analysis.defaults().withBlackBox(true)).gradient(AT);
        assertThat(budget.gradientCalls()).isEqualTo(1 + 3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-4, 1e-2})
    void theStepGrowsWithTheRounding(double unit) {
        LimitState g = of(
                u -> unit * Math.rint(quadratic(u) / unit), Analysis.defaults().with("precision", unit / 2));
        // At the best step, rounding and curvature each leave an error of the order of the root of the unit.
        assertThat(g.gradient(AT)).containsExactly(new double[] {4, -3, 1.25}, within(3 * Math.sqrt(unit)));
        assertThat(g.step(AT)).isGreaterThan(0x1p-11);
    }

    @Test
    void aGradientThatIsLostInRoundingMakesAnApproximationInconclusive() {
        StandardLimitState g =
                of(u -> Math.rint(3 + u[0] / 100), Analysis.defaults().with("precision", 0.5));
        assertThat(g.gradient(AT)).containsOnly(0);
        Estimate estimate = g.rounding()
                .addWarnings(
                        Estimate.builder(Status.APPROXIMATE).probability(0.5, 0).build());
        assertThat(estimate.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(estimate.warnings()).map(Warning::code).containsExactly("gradient-lost");
    }

    @Test
    void everyWayOfSamplingCountsTheSameFailures() {
        LimitState g = of(u -> 1 - u[0], Analysis.defaults());
        BlockPlan plan = new BlockPlan(10_050, 3, 100);
        List<Integer> single = failures(g, plan, sampling -> sampling.run(1));
        assertThat(failures(g, plan, sampling -> sampling.run(4))).isEqualTo(single);
        assertThat(failures(g, plan, BlockSampling::runMerged)).isEqualTo(single);
        assertThat(failures(g, plan, sampling -> sampling.run(2, () -> FailureCountSampler.counting(g, plan))))
                .isEqualTo(single);
        // The standard error is 0.0036.
        assertThat(single.stream().mapToInt(Integer::intValue).sum() / 10_050.0)
                .isCloseTo(StandardNormal.cdf(-1), within(0.011));
        assertThat(budget.calls()).isEqualTo(4 * 10_050);
    }

    private static List<Integer> failures(
            LimitState g, BlockPlan plan, Consumer<BlockSampling<FailureCountSampler.Count>> run) {
        List<Integer> byBlock = new ArrayList<>();
        run.accept(
                new BlockSampling<>(g, new FailureCountSampler((samples, failures) -> byBlock.add(failures[0])), plan));
        return byBlock;
    }
}

package io.betapoint.itests.design;

import static io.betapoint.itests.design.DesignProblems.BLACK_BOX;
import static io.betapoint.itests.design.DesignProblems.TARGET;
import static io.betapoint.itests.design.DesignProblems.assertSafeAndNear;
import static io.betapoint.itests.design.DesignProblems.optimize;
import static io.betapoint.itests.design.DesignProblems.pair;
import static io.betapoint.itests.design.DesignProblems.tail;
import static io.betapoint.itests.support.RunningProduct.example;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Status;
import io.betapoint.api.design.Optimum;
import io.betapoint.api.design.Plan;
import io.betapoint.numerics.Roots;
import io.betapoint.numerics.StandardNormal;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each design of the default strategy is judged by its exact pf. Optima without a closed form are SciPy's on that pf.
 */
class SafeDesignsIT {
    private static final double HALVED = -StandardNormal.quantile(TARGET / 2);

    private static double either(double one, double other) {
        return one + other - one * other;
    }

    @ParameterizedTest
    @ValueSource(strings = {"min(a - u1, b - u2)", "min(1e6*(a - u1), 1e-3*(b - u2))"})
    void modesInOneMinShareTheTarget(String limitState) {
        assertSafeAndNear(
                optimize(pair(3).limitState(limitState).targetBeta(3)),
                (a, b) -> either(tail(a), tail(b)),
                -2 * StandardNormal.quantile(1 - Math.sqrt(1 - TARGET)));
    }

    /** The constant gives the value wherever the structure is safe, and would pass for a surface just ahead. */
    @Test
    void aSmallBranchDoesNotBiasTheFigure() {
        Problem problem = pair(2).limitState("min(0.004, a - u1*exp(0.1*u2))")
                .targetBeta(3)
                .build();
        Optimum optimum = optimize(problem, BLACK_BOX, Plan.defaults());
        DoubleBinaryOperator pf = (a, b) -> IntStream.rangeClosed(-80, 80)
                .mapToDouble(k -> 0.1 * StandardNormal.density(0.1 * k) * tail(a * Math.exp(-0.01 * k)))
                .sum();
        assertSafeAndNear(optimum, pf, 0.5 + Roots.between(a -> pf.applyAsDouble(a, 0) - TARGET, 3, 4));
        assertThat(optimum.constraints().get("limit_state").pf().orElseThrow())
                .isCloseTo(pf.applyAsDouble(optimum.design().get("a"), 0), withinPercentage(4));
    }

    @Test
    void bothSidesOfALimitCount() {
        assertSafeAndNear(
                optimize(pair(2).limitState("a - abs(u1)").targetBeta(3)), (a, b) -> 2 * tail(a), HALVED + 0.5);
    }

    /** The two modes fail for the same load, so the optimum lies on the kink between them. */
    @Test
    void aKinkInTheDesignIsNoStall() {
        assertSafeAndNear(
                optimize(pair(1).limitState("min(a*b - 9, 2*a - 5) - u1").targetBeta(3)),
                (a, b) -> tail(Math.min(a * b - 9, 2 * a - 5)),
                7);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void cutSetsAreHeldTogetherWhetherNamedOrNot(boolean named) {
        Problem.Builder problem = pair(3).minimize("exp(a) + b^2");
        if (named) {
            problem.limitState("p", "a - u1")
                    .limitState("q", "a - u2")
                    .limitState("r", "b - u3")
                    .system(List.of(List.of("p", "q"), List.of("r")))
                    .systemTargetBeta(3);
        } else {
            problem.limitState("min(max(a - u1, a - u2), b - u3)").targetBeta(3);
        }
        Optimum optimum = optimize(problem);
        assertSafeAndNear(optimum, (a, b) -> either(tail(a) * tail(a), tail(b)), 17.23849);
        assertThat(optimum.system().isPresent()).isEqualTo(named);
    }

    /** Equal members are a stationary point, but the worst one: all strength should go into one. */
    @Test
    void aParallelSystemLeavesItsSymmetricStart() {
        Problem problem = pair(2).limitState("p", "a - u1")
                .limitState("q", "b - u2")
                .system("parallel")
                .systemTargetBeta(3)
                .build()
                .define("b", 6);
        assertSafeAndNear(
                optimize(problem, BLACK_BOX, Plan.defaults()),
                (a, b) -> tail(a) * tail(b),
                0.5 - StandardNormal.quantile(TARGET / tail(0.5)));
    }

    @Test
    void aSaddleOfAConstraintIsNoOptimum() {
        Problem problem = pair(1).limitState("a^2 + b^2 - 16 - 3*u1")
                .targetBeta(3)
                .build()
                .define("b", 6);
        assertSafeAndNear(
                optimize(problem, BLACK_BOX, Plan.defaults()),
                (a, b) -> tail((a * a + b * b - 16) / 3),
                0.5 + Math.sqrt(24.75));
    }

    /** The steep mode of p gives its value nowhere but where it fails, and there q has failed already. */
    @Test
    void aHiddenModeIsFoundInsideTheRegionOfAnotherLimitState() {
        Optimum optimum = optimize(pair(4).limitState("p", "min(a - u1, 40*(b + 0.3 - u2))")
                .limitState("q", "b - u2")
                .targetBeta(3));
        assertSafeAndNear(
                optimum,
                (a, b) -> Math.max(either(tail(a), tail(b + 0.3)), tail(b)),
                3 - StandardNormal.quantile((TARGET - tail(3.3)) / (1 - tail(3.3))));
    }

    /** Only b helps against the blow, on which the gradient at the medians has no slope. */
    @Test
    void aRareStateGetsItsOwnStrength() {
        Optimum optimum = optimize(pair(2).variable("hit", "bernoulli", Map.of("p", 0.01))
                .limitState("a - u1 - hit*(6 + u2 - b)")
                .minimize("a + 0.1*b")
                .targetBeta(3));
        assertSafeAndNear(optimum, (a, b) -> 0.99 * tail(a) + 0.01 * tail((a + b - 6) / Math.sqrt(2)), 3.63012);
    }

    /** The sum of two squares is exponential with a mean of 2. */
    @Test
    void aSurfaceThatSurroundsTheOriginIsConfirmedToo() {
        assertSafeAndNear(
                optimize(pair(2).limitState("2*a - u1^2 - u2^2").targetBeta(3)),
                (a, b) -> Math.exp(-a),
                0.5 - Math.log(TARGET));
    }

    @Test
    void farAndConstantLimitStatesAreOnlyBounded() {
        Optimum optimum = optimize(pair(2).limitState("near", "a - u1")
                .limitState("fixed", "b - 2")
                .limitState("far", "500 - u2")
                .limitState("never", "1 + u2^2")
                .targetBeta(3));
        assertSafeAndNear(optimum, (a, b) -> b > 2 ? tail(a) : 1, 5);
        assertThat(optimum.constraints().get("near").isBound()).isFalse();
        for (String name : List.of("far", "never")) {
            assertThat(optimum.constraints().get(name).isBound()).isTrue();
            assertThat(optimum.constraints().get(name).pf().orElseThrow()).isLessThan(TARGET / 10);
        }
        assertThat(optimum.calls()).isLessThan(600);
    }

    /** The least of a + c Phi(-a) is where c phi(a) = 1. */
    @Test
    void theExpectedCostIsLeast() {
        Optimum optimum = optimize(pair(2).limitState("a - u1").minimize("a + b + 1000*pf"));
        double best = Math.sqrt(2 * Math.log(1000 / Math.sqrt(2 * Math.PI)));
        assertThat(optimum.status()).isEqualTo(Status.VERIFIED);
        assertThat(optimum.objective()).isCloseTo(best + 0.5 + 1000 * tail(best), withinPercentage(0.1));
        assertThat(optimum.system().orElseThrow().pf().orElseThrow())
                .isCloseTo(tail(optimum.design().get("a")), withinPercentage(1));
        assertThat(optimum.system().orElseThrow().target()).isNaN();
    }

    @Test
    void aTargetOverrulesTheExpectedCost() {
        assertSafeAndNear(
                optimize(pair(1).limitState("a - u1").minimize("a + b + 10*pf").systemTargetBeta(3)),
                (a, b) -> tail(a),
                3.5 + 10 * TARGET);
    }

    @ParameterizedTest
    @CsvSource({"40, first-step", "600, ''"})
    void manyVariablesGoThroughAReduction(int size, String reduction) {
        Problem problem = pair(1).variable("x", "normal", Map.of("mean", 0, "std", 1, "size", size))
                .limitState("a - 0.8*u1 - 0.6*sum(i=1..SIZE, x[i])/sqrt(SIZE)".replace("SIZE", String.valueOf(size)))
                .targetBeta(3)
                .build();
        Optimum optimum = optimize(
                problem, reduction.isEmpty() ? BLACK_BOX : BLACK_BOX.withReduction(reduction), Plan.defaults());
        assertSafeAndNear(optimum, (a, b) -> tail(a), 3.5);
        assertThat(optimum.services())
                .extracting(ServiceInfo::name)
                .contains(reduction.isEmpty() ? "sketch" : reduction);
    }

    @Test
    void aBatchIsFilledAndThreadsChangeNothing() {
        Analysis batch = BLACK_BOX.withBatch(64);
        Optimum one = optimize(example("youn-choi"), batch.withThreads(1), Plan.defaults());
        Optimum two = optimize(example("youn-choi"), batch.withThreads(2), Plan.defaults());
        assertThat(one.status()).isEqualTo(Status.VERIFIED);
        assertThat(one.rounds()).isLessThan(60);
        assertThat(two.design()).isEqualTo(one.design());
        assertThat(two.calls()).isEqualTo(one.calls());
    }
}

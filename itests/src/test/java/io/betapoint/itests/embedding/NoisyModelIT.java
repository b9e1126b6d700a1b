package io.betapoint.itests.embedding;

import static io.betapoint.itests.support.RunningProduct.beta;
import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.JavaLimitState;
import io.betapoint.api.JavaModel;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.design.Optimization;
import io.betapoint.api.design.Optimum;
import io.betapoint.itests.support.RunningProduct;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each noisy model is compared with the same limit state as a formula, whose derivatives are exact. */
class NoisyModelIT {
    private static final Analysis SOSPA = Analysis.of("sospa");

    private static Problem.Builder variables() {
        return Problem.builder()
                .variable("R", "lognormal", Map.of("mean", 300, "std", 30))
                .variable("S", "gumbel", Map.of("mean", 150, "std", 25));
    }

    private static Problem problem(DoubleBinaryOperator margin) {
        return variables()
                .limitState(x -> margin.applyAsDouble(x.get("R"), x.get("S")))
                .build();
    }

    private static double digits(double value, int count) {
        return new BigDecimal(value).round(new MathContext(count)).doubleValue();
    }

    static Stream<Named<DoubleBinaryOperator>> noisyMargins() {
        return Stream.of(
                Named.of("in float", (r, s) -> (float) r - (float) s),
                Named.of("a float inside doubles", (r, s) -> r - (float) (s / 1.1) * 1.1),
                Named.of("six digits", (r, s) -> digits(r - s, 6)),
                Named.of("a load effect of five digits", (r, s) -> r - digits(s, 5)),
                Named.of("three decimals", (r, s) -> Math.rint(1e3 * (r - s)) / 1e3),
                Named.of("one decimal", (r, s) -> Math.rint(10 * (r - s)) / 10),
                Named.of("a solver's tolerance", (r, s) -> r - s + 1e-4 * Math.sin(1e9 * r + 3e9 * s)));
    }

    @ParameterizedTest
    @MethodSource("noisyMargins")
    void noiseIsMeasuredAndTheStepsSuitIt(DoubleBinaryOperator margin) {
        double exact = beta(run(variables().limitState("R - S").build(), SOSPA));
        for (Analysis analysis : List.of(SOSPA, SOSPA.withBatch(16))) {
            Result result = run(problem(margin), analysis);
            assertThat(beta(result)).isCloseTo(exact, within(0.01));
            assertThat(result.notes()).anyMatch(note -> note.contains("noise"));
        }
    }

    @Test
    void anExactModelPaysOneCallAndNoRoundUnlessItsPrecisionIsStated() {
        Problem exact = problem((r, s) -> r - s);
        Result probed = run(exact, SOSPA);
        Result stated = run(exact, SOSPA.withPrecision(0));
        assertThat(probed.beta()).isEqualTo(stated.beta());
        assertThat(probed.calls()).isEqualTo(stated.calls() + 1);
        assertThat(probed.notes()).isEqualTo(stated.notes());
        assertThat(run(exact, SOSPA.withBatch(16)).rounds())
                .isEqualTo(run(exact, SOSPA.withBatch(16).withPrecision(0)).rounds());
    }

    @Test
    void aStudyPaysForEachQuantityOnce() {
        Optimization optimization = RunningProduct.PLATFORM.service(Optimization.class);
        Problem rod = TieRod.problem().define("a", 2.3).withModel(TieRod.MODEL);
        Optimum stated = optimization.optimize(rod, TieRod.FORM.withPrecision(0));
        Optimum probed = optimization.optimize(rod, TieRod.FORM);
        assertThat(probed.design()).isEqualTo(stated.design());
        // Two limit states are probed along u and along the design, and the objective along the design.
        assertThat(probed.calls()).isBetween(stated.calls() + 1, stated.calls() + 5);
    }

    @Test
    void aKinkAtTheMediansIsNoNoise() {
        Problem kinked = RunningProduct.standard(2)
                .limitState(x -> 3 - x.get("u1") - 0.1 * Math.abs(x.get("u2")))
                .build();
        assertThat(run(kinked, "form").notes()).noneMatch(note -> note.contains("noise"));
    }

    @Test
    void noiseTooLargeForAFigureEarnsAWarning() {
        assertThat(codes(run(problem((r, s) -> r - s + 2 * Math.sin(1e9 * r + 3e9 * s)), SOSPA)))
                .isNotEmpty();
    }

    @Test
    void aGradientInFloatGivesTheCurvature() {
        Problem.Builder variables = RunningProduct.standard(2);
        double exact =
                beta(run(variables.limitState("900 - 300*u1 - 100*u2 - 20*u2^2").build(), SOSPA));
        JavaLimitState single = JavaLimitState.of(
                        x -> (float) (900 - 300 * x.get("u1") - 100 * x.get("u2") - 20 * Math.pow(x.get("u2"), 2)))
                .withGradient(x -> new double[] {-300, (float) (-100 - 40 * x.get("u2"))});
        assertThat(beta(run(variables.limitState(single).build(), SOSPA))).isCloseTo(exact, within(2e-4));
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 7})
    void anOptimizationFindsTheOptimumOfRoundedOutputs(int count) {
        JavaModel rounded = JavaModel.of(
                TieRod.OUTPUTS,
                x -> Arrays.stream(TieRod.solve(x))
                        .map(value -> digits(value, count))
                        .toArray());
        Optimum optimum = RunningProduct.PLATFORM
                .service(Optimization.class)
                .optimize(TieRod.problem().define("a", 2.3).withModel(rounded), TieRod.FORM);
        assertThat(optimum.status()).as("%s", optimum.warnings()).isEqualTo(Status.APPROXIMATE);
        assertThat(optimum.design().get("a")).isCloseTo(1, within(2e-3));
    }
}

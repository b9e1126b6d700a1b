package io.betapoint.coordinator.analysis;

import static io.betapoint.coordinator.analysis.ScriptedMethod.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.api.Analysis;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Result;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Covers what a method sees of a failed call under each rule, and what the result says of it. */
class FailedCallsTest {
    private static final Analysis FAIL = Analysis.defaults().withErrorsAsFailures(true);

    private static double diverging(double[] u) {
        if (u[0] > 1) {
            throw new IllegalStateException("no convergence");
        }
        return 3 - u[0] - 2 * u[1];
    }

    @Test
    void underFailACallThatThrowsIsMinusInfinity() {
        Result result = run(
                2,
                FailedCallsTest::diverging,
                FAIL,
                (g, context) -> assertThat(g.values(List.of(new double[] {0, 0}, new double[] {2, 0})))
                        .containsExactly(3, Double.NEGATIVE_INFINITY));
        assertThat(result.figures()).containsEntry("failed_calls", 1.0);
        assertThat(result.notes())
                .anyMatch(note -> note.contains("count as failures") && note.contains("no convergence"));
    }

    @Test
    void aModelThatNeverRunsIsNotAStructureThatAlwaysFails() {
        assertThatThrownBy(() ->
                        run(1, u -> Double.NaN, FAIL, (g, context) -> context.count(g, 10, (samples, failures) -> {})))
                .isInstanceOf(ModelFailedException.class)
                .hasMessageContaining("no call of the model has given a value");
    }

    @ParameterizedTest
    @ValueSource(strings = {"stop", "fail"})
    void aDifferenceIsTakenAwayFromAFailedCall(String rule) {
        run(
                2,
                FailedCallsTest::diverging,
                Analysis.defaults().with("on_error", rule),
                (g, context) -> assertThat(g.gradient(new double[] {1, 0}))
                        .containsExactly(new double[] {-1, -2}, within(1e-9)));
    }

    @Test
    void aProbeThatThrowsLosesNoOtherOfItsBlock() {
        Result result = run(2, FailedCallsTest::diverging, Analysis.defaults(), (g, context) -> {
            double[][] values = new BatchEvaluator(g, context).probe(3, k -> new double[] {k == 1 ? 2 : 0, k});
            assertThat(Arrays.stream(values).mapToDouble(outputs -> outputs[0]).toArray())
                    .containsExactly(3, Double.NaN, -1);
        });
        assertThat(result.notes()).anyMatch(note -> note.contains("went on without them"));
    }

    @Test
    void aSampleThatThrowsEndsTheAnalysisAtOnce() {
        AtomicInteger calls = new AtomicInteger();
        ToDoubleFunction<double[]> counted = u -> calls.incrementAndGet() > 0 ? diverging(u) : 0;
        assertThatThrownBy(() -> run(
                        2,
                        counted,
                        Analysis.defaults(),
                        (g, context) -> new BatchEvaluator(g, context).values(50, k -> new double[] {k, 0})))
                .isInstanceOf(ModelFailedException.class);
        assertThat(calls).hasValue(3);
    }
}

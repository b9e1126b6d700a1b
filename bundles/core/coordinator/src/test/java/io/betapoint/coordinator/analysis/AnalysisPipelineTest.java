package io.betapoint.coordinator.analysis;

import static io.betapoint.coordinator.analysis.ScriptedMethod.analyze;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.Interval;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Tangent;
import io.betapoint.coordinator.TestServices;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AnalysisPipelineTest {
    /** FORM in one step, which is exact for a linear limit state. */
    private static Estimate linear(LimitState g, Context context) {
        double[] origin = new double[g.dimension()];
        double[] gradient = g.gradient(origin);
        double beta = g.value(origin) / Vectors.norm(gradient);
        return Estimate.builder(Status.APPROXIMATE)
                .probability(StandardNormal.cdf(-beta), beta)
                .designPoints(List.of(new Tangent(Vectors.times(-beta, Vectors.unit(gradient)), gradient, beta)))
                .build();
    }

    /** Here beta = (mean R - k mean S) / sqrt(std R^2 + k^2 std S^2), which is 3. */
    @Test
    void sensitivitiesMatchTheDerivativesOfTheClosedForm() {
        Problem.Builder problem = Problem.builder()
                .constant("k", 2)
                .variable("R", "normal", Map.of("mean", 25, "std", 3))
                .variable("S", "normal", Map.of("mean", 5, "std", 2))
                .limitState(x -> x.get("R") - x.get("k") * x.get("S"));
        Result result = analyze(
                problem, Analysis.defaults().withSensitivities(true), Monitor.NONE, AnalysisPipelineTest::linear);
        assertThat(result.sensitivities().stream()
                        .mapToDouble(Result.Sensitivity::beta)
                        .toArray())
                .containsExactly(new double[] {0.2, -0.36, -0.4, -0.96, -1.96}, within(1e-6));
        assertThat(result.importance().get("S")).isCloseTo(0.64, within(1e-9));
        assertThat(result.designPoints().get(0).x().get("R")).isCloseTo(19.6, within(1e-9));
    }

    @Test
    void failedCallsAreCountedBothWaysAndMadeOnlyOnce() {
        List<double[]> points =
                IntStream.range(0, 10).mapToObj(k -> new double[] {k}).toList();
        Problem.Builder problem =
                TestServices.problem(1).limitState(x -> x.values()[0] > 7 ? Double.NaN : x.values()[0] - 0.5);
        Result result = analyze(problem, Analysis.defaults().withBoundedErrors(true), Monitor.NONE, (g, context) -> {
            double pf = (double) Arrays.stream(g.values(points))
                            .filter(value -> value <= 0)
                            .count()
                    / 10;
            return Estimate.builder(Status.VERIFIED)
                    .probability(pf, -StandardNormal.quantile(pf))
                    .sampled(new Interval(pf, pf), 0)
                    .build();
        });
        assertThat(result.interval()).contains(new Interval(0.1, 0.3));
        assertThat(result.status()).isEqualTo(Status.APPROXIMATE);
        assertThat(result.calls()).isEqualTo(10);
        assertThat(result.figures()).containsEntry("failed_calls", 2.0);
    }

    @Test
    void cancellingStopsAMethodsOwnTasks() {
        AtomicInteger done = new AtomicInteger();
        Monitor monitor = TestServices.stub(Monitor.class, Map.of("cancelled", none -> done.get() >= 5));
        Result result = analyze(
                TestServices.problem(1).limitState(x -> 1),
                Analysis.defaults().withThreads(2),
                monitor,
                (g, context) -> {
                    context.inParallel(1_000_000, Object::new, (state, task) -> done.incrementAndGet());
                    return Estimate.builder(Status.APPROXIMATE)
                            .probability(0.5, 0)
                            .build();
                });
        assertThat(result.warnings()).map(Warning::code).containsExactly("cancelled");
        assertThat(done).hasValueBetween(5, 6);
    }

    @Test
    void anEstimateThatContradictsItselfIsRefusedUnderTheMethodsName() {
        assertThatThrownBy(() -> analyze(
                        TestServices.problem(1).limitState(x -> 1),
                        Analysis.defaults(),
                        Monitor.NONE,
                        (g, context) -> Estimate.builder(Status.APPROXIMATE)
                                .probability(0.1, 3)
                                .build()))
                .hasMessageContainingAll("method 'given'", "does not go with its beta");
    }

    @Test
    void theTraceIsProjectedTowardTheDesignPoint() {
        Problem.Builder problem = TestServices.problem(4).limitState(x -> 10 - 3 * x.get("u", 1) - 4 * x.get("u", 3));
        Result result =
                analyze(problem, Analysis.defaults().withTrace(true), Monitor.NONE, AnalysisPipelineTest::linear);
        List<Double> point = result.trace().stream()
                .filter(table -> table.name().equals("design_points"))
                .findFirst()
                .orElseThrow()
                .rows()
                .get(0);
        assertThat(point.get(0)).isCloseTo(2, within(1e-9));
        assertThat(point.get(1)).isCloseTo(0, within(1e-9));
    }
}

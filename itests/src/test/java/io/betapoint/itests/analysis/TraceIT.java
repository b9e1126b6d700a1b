package io.betapoint.itests.analysis;

import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.DataTable;
import io.betapoint.api.Interval;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Status;
import io.betapoint.itests.support.RunningProduct;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The trace that an analysis keeps for a report is correct, and keeping it does not change the result. */
class TraceIT {
    private static DataTable table(Result result, String name) {
        return result.trace().stream()
                .filter(table -> table.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Analysis traced(String method) {
        return Analysis.of(method).withTrace(true);
    }

    static Stream<String> methods() {
        return RunningProduct.RELIABILITY.services().stream()
                .filter(service -> service.kind().equals("method"))
                .map(ServiceInfo::name)
                .filter(name -> !name.equals("sfem") && !name.equals("phi2"));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void itChangesNoFigureAndMakesNoCall(String method) {
        AtomicLong made = new AtomicLong();
        Problem problem = standard(3)
                .limitState(x -> {
                    made.incrementAndGet();
                    return 2 - x.get("u1") - 0.3 * x.get("u2") + 0.1 * x.get("u3") * x.get("u3");
                })
                .build();
        Analysis analysis = method.equals("bound")
                ? Analysis.of(method).withOption("below", 0.2)
                : Analysis.of(method).withCov(0.1);
        Result plain = run(problem, analysis);
        made.set(0);
        Result result = run(problem, analysis.withTrace(true));

        assertThat(plain.trace()).isEmpty();
        assertThat(made.get()).isEqualTo(plain.calls());
        assertThat(result)
                .extracting(
                        Result::pf,
                        Result::interval,
                        Result::calls,
                        Result::warnings,
                        Result::notes,
                        Result::designPoints,
                        Result::tables)
                .containsExactly(
                        plain.pf(),
                        plain.interval(),
                        plain.calls(),
                        plain.warnings(),
                        plain.notes(),
                        plain.designPoints(),
                        plain.tables());
        assertThat(table(result, "points").rows()).isNotEmpty();
        // A bound has no estimate whose convergence could be shown.
        if (result.status() == Status.VERIFIED && result.bound().isEmpty()) {
            List<List<Double>> rows = table(result, "convergence").rows();
            Interval interval = result.interval().orElseThrow();
            assertThat(rows.stream().map(row -> row.get(0)).toList())
                    .hasSizeGreaterThan(1)
                    .isSorted()
                    .doesNotHaveDuplicates();
            assertThat(rows.get(rows.size() - 1)).endsWith(pf(result), interval.lower(), interval.upper());
        }
    }

    @Test
    void itIsTheSameOnAnyThreadsAndHoldsPointsThatWereEvaluated() {
        Problem problem = standard(2, "3 - u1 - u2^2/4");
        Result one = run(problem, traced("monte-carlo").withSamples(1_000_000).withThreads(1));

        assertThat(run(problem, traced("monte-carlo").withSamples(1_000_000).withThreads(4))
                        .trace())
                .isEqualTo(one.trace());
        List<List<Double>> points = table(one, "points").rows();
        assertThat(points)
                .hasSize(1200)
                .allSatisfy(row ->
                        assertThat(row.get(2)).isCloseTo(3 - row.get(0) - row.get(1) * row.get(1) / 4, within(1e-5)));
        // The safe points must be an unbiased sample of a standard normal, with a mean near zero.
        assertThat(points.stream()
                        .filter(row -> row.get(2) > 0)
                        .mapToDouble(row -> row.get(0))
                        .average()
                        .orElseThrow())
                .isCloseTo(0, within(0.15));
        assertThat(table(one, "surface").rows())
                .isNotEmpty()
                .allSatisfy(row -> assertThat(row.get(2)).isCloseTo(0, within(0.03)));
        assertThat(table(one, "convergence").rows()).hasSizeBetween(30, 120);
    }

    @Test
    void thePlaneHoldsTheDesignPointAndTheStrongestCurvature() {
        Result result = run(standard(4, "2*(3 - 0.6*u1 - 0.8*u2 + 0.01*u3^2 - 0.1*u4^2)"), traced("sorm"));

        assertThat(table(result, "first").columns()).startsWith("u2", "u1");
        assertThat(table(result, "second").columns()).startsWith("u4");
        double[] expansion = table(result, "design_points").rows().get(0).stream()
                .mapToDouble(x -> x)
                .toArray();
        assertThat(expansion).containsExactly(new double[] {3, 0, -1, 0, -0.2}, within(1e-4));
    }

    @Test
    void aSecondDesignPointGivesTheSecondDirection() {
        Result result = run(
                standard(5, "min(3 - u2, 3.2 - u5)"),
                traced("importance-sampling").withSamples(500));

        assertThat(table(result, "first").columns()).startsWith("u2");
        assertThat(table(result, "second").columns()).startsWith("u5");
    }

    @Test
    void withoutADesignPointTheFailuresGiveTheDirection() {
        Result result = run(standard(20, "2.5 + u7"), traced("monte-carlo").withSamples(100_000));

        assertThat(table(result, "first").columns()).startsWith("u7");
        assertThat(table(result, "first").rows().get(0).get(0)).isLessThan(-0.95);
    }

    /** A direction fitted to k points in n variables puts each near sqrt(n / k), so drawing them would mislead. */
    @Test
    void pointsThatADirectionWasFittedToAreNotDrawn() {
        Problem problem = Problem.builder()
                .variable("u", "normal", Map.of("mean", 0, "std", 1, "size", 5000))
                .limitState("1 - u[1]")
                .build();
        Result result = run(problem, traced("monte-carlo").withSamples(300));

        assertThat(table(result, "points").rows())
                .hasSizeGreaterThan(200)
                .allSatisfy(
                        row -> assertThat(Math.hypot(row.get(0), row.get(1))).isLessThan(5));
    }
}

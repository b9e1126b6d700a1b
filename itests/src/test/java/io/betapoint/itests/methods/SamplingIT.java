package io.betapoint.itests.methods;

import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every sampler against closed forms: its bias and coverage over many seeds, its options, and its endings. */
class SamplingIT {
    private static final double Z = 3;
    /** Two half-planes at right angles, 2.5 and 3 from the origin. */
    private static final Case TWO_MODES =
            new Case(standard(3, "min(2.5 - u1, 2*(3 - u2))"), 1 - StandardNormal.cdf(2.5) * StandardNormal.cdf(3));
    /** A sum of five unit exponentials is Erlang. */
    private static final Case CURVED = new Case(
            Problem.builder()
                    .variable("x", "exponential", Map.of("rate", 1, "size", 5))
                    .limitState("13 - sum(i=1..5, x[i])")
                    .build(),
            Math.exp(-13) * (1 + 13 + 169 / 2.0 + 2197 / 6.0 + 28561 / 24.0));

    static Stream<String> samplers() {
        return Stream.of(
                "importance-sampling", "cross-entropy", "subset", "line-sampling", "directional", "guided-sampling");
    }

    static Stream<Arguments> estimators() {
        Analysis counting = Analysis.of("monte-carlo").withSamples(1 << 14);
        return Stream.of(TWO_MODES, CURVED)
                .flatMap(problem -> Stream.of(
                        Arguments.of(problem, Analysis.of("importance-sampling").withCov(0.1), 60),
                        Arguments.of(problem, Analysis.of("cross-entropy").withCov(0.1), 60),
                        Arguments.of(problem, Analysis.of("subset").withCov(0.1), 60),
                        Arguments.of(problem, Analysis.of("line-sampling").withCov(0.1), 60),
                        Arguments.of(problem, Analysis.of("directional").withCov(0.1), 60),
                        Arguments.of(problem, counting.withOption("design", "latin"), 40),
                        Arguments.of(problem, counting.withOption("design", "sobol"), 40),
                        Arguments.of(problem, Analysis.of("guided-sampling").withCov(0.1), 20)));
    }

    @ParameterizedTest
    @MethodSource("estimators")
    void itIsUnbiasedAndItsIntervalHolds(Case known, Analysis analysis, int seeds) {
        List<Result> results = IntStream.range(0, seeds)
                .mapToObj(seed -> run(known.problem(), analysis.withSeed(seed)))
                .toList();
        double[] errors = results.stream()
                .mapToDouble(result -> pf(result) / known.pf() - 1)
                .toArray();
        double spread = Vectors.norm(errors) / Math.sqrt(seeds);
        assertThat(results).allMatch(result -> result.status() == Status.VERIFIED);
        assertThat(Arrays.stream(errors).average().orElseThrow()).isCloseTo(0, within(Z * spread / Math.sqrt(seeds)));
        // A 95% interval misses more often than this in about one trial of a hundred.
        assertThat(results.stream()
                        .filter(result -> !result.interval().orElseThrow().contains(known.pf()))
                        .count())
                .isLessThanOrEqualTo((long) (0.05 * seeds + Z * Math.sqrt(0.05 * 0.95 * seeds)));
        assertThat(results.stream()
                        .mapToDouble(result -> result.cov().orElseThrow())
                        .average()
                        .orElseThrow())
                .isBetween(0.6 * spread, 2 * spread);
    }

    @ParameterizedTest
    @MethodSource("samplers")
    void itMeetsItsCovWhenTheMedianFails(String method) {
        Result result = run(standard(2, "u1 + u2 - 2"), Analysis.of(method).withCov(0.01));
        assertThat(codes(result)).containsExactly("fails-at-medians");
        assertThat(result.cov().orElseThrow()).isLessThanOrEqualTo(0.01);
        assertThat(pf(result)).isCloseTo(StandardNormal.cdf(Math.sqrt(2)), withinPercentage(100 * Z * 0.01));
    }

    @ParameterizedTest
    @MethodSource("samplers")
    void itKeepsItsBudgetAndSaysSo(String method) {
        for (int budget : new int[] {1, 60, 180}) {
            Result result = run(
                    CURVED.problem(),
                    Analysis.of(method).withCov(0.005).withBlackBox(true).withMaxCalls(budget));
            assertThat(result.calls()).isLessThanOrEqualTo(budget);
            assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
            assertThat(codes(result)).contains("budget-exhausted");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"importance-sampling", "cross-entropy", "subset", "guided-sampling"})
    void itTakesExactlyTheSamplesAskedFor(String method) {
        Analysis analysis = Analysis.of(method).withBlackBox(true);
        long more = run(TWO_MODES.problem(), analysis.withSamples(1237)).calls()
                - run(TWO_MODES.problem(), analysis.withSamples(1000)).calls();
        assertThat(more).isEqualTo(237);
    }

    @ParameterizedTest
    @ValueSource(strings = {"importance-sampling", "cross-entropy", "subset", "directional", "auto"})
    void noFailureSeenGivesABound(String method) {
        Problem safe = Problem.builder()
                .variable("x", "uniform", Map.of("lower", 0, "upper", 1))
                .limitState("x + 1")
                .build();
        Result result = run(safe, Analysis.of(method).withSamples(2000));
        assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(codes(result)).contains("no-failure-seen");
        assertThat(result.interval().orElseThrow().upper()).isStrictlyBetween(0.0, 0.05);
    }

    @ParameterizedTest
    @ValueSource(strings = {"importance-sampling", "cross-entropy", "subset", "directional", "auto"})
    void certainFailureIsOneWithAnInterval(String method) {
        Result result = run(standard(1, "u1 - 5000"), method);
        assertThat(result.status()).isEqualTo(Status.VERIFIED);
        assertThat(pf(result)).isEqualTo(1);
        assertThat(result.interval().orElseThrow().lower()).isStrictlyBetween(0.95, 1.0);
    }

    @ParameterizedTest
    @MethodSource("samplers")
    void theThreadsDoNotChangeIt(String method) {
        Analysis analysis = Analysis.of(method).withCov(0.05);
        assertThat(pf(run(TWO_MODES.problem(), analysis.withThreads(3))))
                .isEqualTo(pf(run(TWO_MODES.problem(), analysis.withThreads(1))));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "subset; min(1, 3 - u1); 1.349898e-3",
                "subset; if(u1 > 3.2, -1, 1); 6.871379e-4",
                "subset; if(u1 > 3, -1, if(u1 > 2, 1, if(u1 > 1, 2, 3))); 1.349898e-3",
                "cross-entropy; min(1, 3 - u1); 1.349898e-3",
                "cross-entropy; min(if(u1 < 3.5, 0.85 - 0.1*u1, 4 - u1), if(u2 < 2, 2.3 - u2, 0.5 - 0.1*u2));"
                        + " 3.195788e-5",
                "line-sampling; abs(u1 - 3) - 0.01; 8.863933e-5",
                "line-sampling; if(u1 > 3 and abs(u2) > 0.5, -1e3, 3.001 - u1); 1.348204e-3",
                "directional; abs(u1 - 3) - 0.01; 8.863933e-5",
                "directional; (u1^2 + u2^2 - 9)*(u1^2 + u2^2 - 10); 4.371050e-3"
            })
    void awkwardShapesComeOutRight(String method, String limitState, double pf) {
        Result result = run(standard(2, limitState), Analysis.of(method).withCov(0.05));
        assertThat(result.warnings()).isEmpty();
        assertThat(pf(result)).isCloseTo(pf, withinPercentage(100 * Z * 0.05));
    }

    @Test
    void subsetNoticesARegionThatTheValuesLeadAwayFrom() {
        Result result = run(
                standard(2, "if(u1 > 5.2, -1, 6.5 - u2)"), Analysis.of("subset").withCov(0.15));
        assertThat(codes(result)).contains("missed-region");
    }

    @Test
    void anEvenDesignBeatsChance() {
        Analysis analysis = Analysis.of("monte-carlo").withSamples(1 << 14);
        Problem problem = standard(2, "1.5 - u1 - 0.3*u2");
        double random = run(problem, analysis).cov().orElseThrow();
        assertThat(run(problem, analysis.withOption("design", "latin")).cov().orElseThrow())
                .isLessThan(0.8 * random);
        assertThat(run(problem, analysis.withOption("design", "sobol")).cov().orElseThrow())
                .isLessThan(0.5 * random);
    }

    record Case(Problem problem, double pf) {
        @Override
        public String toString() {
            return "pf " + pf;
        }
    }
}

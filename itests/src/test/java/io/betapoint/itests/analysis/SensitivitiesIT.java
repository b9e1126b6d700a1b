package io.betapoint.itests.analysis;

import static io.betapoint.itests.support.RunningProduct.beta;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.numerics.StandardNormal;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Derivatives of beta and pf, against those of closed forms. */
class SensitivitiesIT {
    private static Map<String, Double> ofBeta(Problem problem, Analysis analysis) {
        Result result = run(problem, analysis.withSensitivities(true));
        assertThat(result.warnings()).isEmpty();
        assertThat(result.sensitivities())
                .filteredOn(one -> !Double.isNaN(one.pf()))
                .allSatisfy(one -> assertThat(one.pf())
                        .isCloseTo(-StandardNormal.density(beta(result)) * one.beta(), withinPercentage(1e-6)));
        return result.sensitivities().stream()
                .collect(Collectors.toMap(one -> one.parameter() + " " + one.name(), Result.Sensitivity::beta));
    }

    /** With a correlation of 0.25, beta = (m - k 10) / sqrt(16 + 4 k^2 - 4 k), which is 2.5. */
    @ParameterizedTest
    @CsvSource({
        "form, 0.1",
        "sospa, 0.1",
        "monte-carlo, 12",
        "importance-sampling, 12",
        "cross-entropy, 12",
        "subset, 12",
        "line-sampling, 12",
        "directional, 12",
        "auto, 12"
    })
    void everyMethodGivesThoseOfCorrelatedNormals(String method, double percent) {
        Problem problem = Problem.builder()
                .constant("m", 20)
                .constant("k", 1)
                .variable("R", "normal", Map.of("mean", "m", "std", 4))
                .variable("S", "normal", Map.of("mean", 10, "std", 2))
                .correlation("R", "S", 0.25)
                .limitState("R - k*S")
                .build();
        Analysis analysis = Analysis.of(method).withCov(0.01);
        Map<String, Double> found = ofBeta(problem, analysis);
        Map.of(
                        "mean R",
                        0.25,
                        "mean S",
                        -0.25,
                        "std R",
                        -2.5 * 3.5 / 16,
                        "std S",
                        -2.5 / 16,
                        "value m",
                        0.25,
                        "value k",
                        -2.5 - 2.5 * 2 / 16)
                .forEach((name, expected) ->
                        assertThat(found.get(name)).as(name).isCloseTo(expected, withinPercentage(percent)));
    }

    @ParameterizedTest
    @CsvSource({"form, 0.1", "importance-sampling, 12", "auto, 12"})
    void aFamilyKeepsItsKindAndARangeMayMove(String method, double percent) {
        for (String family : List.of("lognormal", "gumbel", "uniform")) {
            BiFunction<Double, Double, Problem> problem = (mean, std) -> Problem.builder()
                    .variable("x", family, Map.of("mean", mean, "std", std))
                    .limitState("13.3 - x")
                    .build();
            // FORM is exact in one variable.
            BiFunction<Double, Double, Double> exact = (mean, std) ->
                    beta(run(problem.apply(mean, std), Analysis.of("form").withOption("tolerance", 1e-9)));
            Map<String, Double> found =
                    ofBeta(problem.apply(10.0, 2.0), Analysis.of(method).withCov(0.01));
            assertThat(found.get("mean x"))
                    .as(family)
                    .isCloseTo((exact.apply(10.001, 2.0) - exact.apply(9.999, 2.0)) / 0.002, withinPercentage(percent));
            assertThat(found.get("std x"))
                    .as(family)
                    .isCloseTo(
                            (exact.apply(10.0, 2.001) - exact.apply(10.0, 1.999)) / 0.002, withinPercentage(percent));
        }
    }

    @Test
    void aParallelSystemMovesWithEachMode() {
        Problem problem = standard(2)
                .constant("c", 2)
                .limitState("a", "c - u1")
                .limitState("b", "1 - u2")
                .system("parallel")
                .build();
        Result result = run(problem, Analysis.of("form").withSensitivities(true));
        assertThat(result.sensitivities())
                .filteredOn(one -> one.name().equals("c"))
                .singleElement()
                .satisfies(one -> assertThat(one.pf())
                        .isCloseTo(-StandardNormal.density(2) * StandardNormal.cdf(-1), withinPercentage(0.5)));
    }

    @Test
    void aCountHasNoneAndSamplesGiveImportanceFactors() {
        Problem problem = Problem.builder()
                .constant("n", 2)
                .variable("x", "normal", Map.of("mean", 0, "std", 1, "size", "n"))
                .limitState("10 - abs(3*x[1] + 4*x[2])")
                .build();
        Analysis analysis = Analysis.of("monte-carlo").withCov(0.01);
        Result result = run(problem, analysis.withSensitivities(true));
        assertThat(ofBeta(problem, analysis).get("value n")).isNaN();
        assertThat(result.importance().get("x[2]")).isCloseTo(0.64, within(0.03));
        assertThat(pf(result)).isEqualTo(pf(run(problem, analysis)));
        assertThat(run(problem, analysis).sensitivities()).isEmpty();
    }
}

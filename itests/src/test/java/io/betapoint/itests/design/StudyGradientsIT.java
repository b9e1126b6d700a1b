package io.betapoint.itests.design;

import static io.betapoint.itests.design.StudyFixture.BLACK_BOX;
import static io.betapoint.itests.design.StudyFixture.ONLY;
import static io.betapoint.itests.design.StudyFixture.bar;
import static io.betapoint.itests.design.StudyFixture.of;
import static io.betapoint.itests.design.StudyFixture.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.JavaLimitState;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.design.Study;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The derivatives by the design, the calls that they take, and the objective as a function of pf. */
class StudyGradientsIT {
    /** The bar's end moves by F L / (E A), with the area A = b h and the modulus E = 200 in the mean. */
    private static final String BAR = """
            design:
              b: {lower: 1, upper: 9, start: 2}
              h: {lower: 1, upper: 9, start: 5}
              L: {lower: 1, upper: 9, start: 4}
              m: {lower: 1, upper: 900, start: 100}
            variables:
              area: b*h
              F: {distribution: normal, mean: m, std: 10}
            model:
              provider: structure
              nodes: {1: [0, 0], 2: [L, 0]}
              supports: {1: pinned, 2: [y]}
              members: {rod: {bars: [[1, 2]], E: 200, A: area}}
              loads: [{node: 2, x: F}]
              outputs: {tip: {value: ux, node: 2}}
            limit_state: L/4 - tip
            """;

    @TempDir
    Path folder;

    private Problem read(String text) throws IOException {
        return RunningProduct.read(Files.writeString(folder.resolve("p.yaml"), text));
    }

    @Test
    void aFormulaGivesThemWithoutDifferences() {
        Problem problem = bar().design("a", Spec.of(Map.of("size", 2, "lower", 0, "upper", 9, "start", "i")))
                .constant("c", "t^2*a[2]")
                .formula("part", "c*R")
                .limitState("part - sum(i=1..2, a[i]^2)*S")
                .build();
        try (Study study = open(problem, Analysis.defaults())) {
            assertThat(study.designGradient(ONLY, of(20, 3, 1, 2), of(1, 0)))
                    .containsExactly(of(18, 276, -10, 187), within(1e-7));
            assertThat(List.of(study.calls(), study.gradientCalls())).containsExactly(1L, 1L);
        }
    }

    @Test
    void aDesignVariableMayBeTheBoundOfASum() {
        Problem problem = bar().design("n", Spec.of(Map.of("lower", 1, "upper", 9, "integer", true)))
                .limitState("sum(i=1..n, t*R) - S")
                .minimize("sum(i=1..n, i*t^2)")
                .build();
        try (Study study = open(problem, Analysis.defaults())) {
            assertThat(study.designGradient(ONLY, of(20, 2, 3), of(0, 0))).containsExactly(of(6, 60, 0), within(1e-5));
            assertThat(study.objective(0).value(of(20, 2, 4))).isEqualTo(40);
            assertThat(study.objective(0).gradient(of(20, 2, 4))).containsExactly(of(0, 40, 0), within(1e-6));
            assertThat(study.callsModel(study.objective(0))).isFalse();
        }
    }

    /** With F = 110, the end moves by 0.22. */
    @Test
    void aStructureGivesThemByOneAdjoint() throws IOException {
        double[] expected = of(0.22 / 2, 0.22 / 5, 0.25 - 0.22 / 4, -0.22 / 110);
        try (Study study = open(read(BAR), Analysis.defaults())) {
            assertThat(study.designGradient(ONLY, study.start(), of(1))).containsExactly(expected, within(1e-10));
            assertThat(List.of(study.calls(), study.gradientCalls())).containsExactly(1L, 1L);
        }
        try (Study study = open(read(BAR), BLACK_BOX.withBatch(8))) {
            assertThat(study.designGradient(ONLY, study.start(), of(1))).containsExactly(expected, within(1e-6));
            assertThat(List.of(study.calls(), study.gradientCalls(), study.rounds()))
                    .containsExactly(5L, 0L, 1L);
        }
    }

    /**
     * A random field adds variables, and needs fixed coordinates. An output relative to its mean needs the
     * distributions.
     */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[4, 0]|{value: ux, node: 2}|1",
                "[L, 0]|{value: ux, node: 2}|4",
                "[4, 0]|{value: ux, node: 2, relative: true}|5"
            })
    void theyAgreeWithDifferencesWhereAStructureNeedsConstants(String node, String output, long calls)
            throws IOException {
        Problem problem = read(BAR.replace("[L, 0]", node)
                .replace("{value: ux, node: 2}", output)
                .replace("E: 200", "E: modulus")
                .replace(
                        "  nodes:",
                        "  fields: {modulus: {distribution: normal, mean: 200, std: 10,"
                                + " kernel: exponential, length: 3, terms: 1}}\n  nodes:"));
        try (Study exact = open(problem, Analysis.defaults());
                Study black = open(problem, BLACK_BOX)) {
            assertThat(exact.designGradient(ONLY, exact.start(), of(1, -1)))
                    .containsExactly(black.designGradient(ONLY, black.start(), of(1, -1)), within(1e-5));
            assertThat(exact.calls()).isEqualTo(calls);
        }
    }

    @Test
    void javaCodeMayOfferThem() {
        Problem problem = bar().limitState(JavaLimitState.of(x -> x.get("t") * x.get("R") - x.get("S"))
                        .withGradient(x -> of(x.get("t"), -1))
                        .withDesignGradient(x -> of(0, x.get("R"))))
                .build();
        try (Study study = open(problem, Analysis.defaults())) {
            assertThat(study.designGradient(ONLY, of(20, 3), of(1, 0))).containsExactly(of(3, 23), within(1e-7));
            assertThat(List.of(study.calls(), study.gradientCalls())).containsExactly(1L, 1L);
        }
    }

    /** The last term has a slope only where x[9] or d[9] is above 2. */
    @Test
    void variablesWithoutASlopeAreTestedTogether() {
        Problem problem = Problem.builder()
                .design("d", Spec.of(Map.of("size", 10, "lower", 0, "upper", 9, "start", 1)))
                .variable("x", "normal", Map.of("mean", 0, "std", 1, "size", 10))
                .limitState("3*d[1] - x[1] - 5*max(0, x[9] - 2) + 7*max(0, d[9] - 2)")
                .build();
        try (Study study = open(problem, BLACK_BOX)) {
            double[] design = study.start();
            double[] u = new double[10];
            List<Long> calls = new ArrayList<>();
            for (double ninth : of(0, 1, 3, 4)) {
                u[8] = ninth;
                design[8] = ninth;
                double on = ninth > 2 ? 1 : 0;
                long before = study.calls();
                assertThat(study.limitState(ONLY, design).gradient(u))
                        .containsExactly(of(-1, 0, 0, 0, 0, 0, 0, 0, -5 * on, 0), within(1e-6));
                assertThat(study.designGradient(ONLY, design, u))
                        .containsExactly(of(3, 0, 0, 0, 0, 0, 0, 0, 7 * on, 0), within(1e-6));
                calls.add(study.calls() - before);
            }
            assertThat(calls).containsExactly(21L, 5L, 23L, 7L);
        }
    }

    /** Beyond d[1] = 2, that variable moves the last mean too, which the first design has not shown. */
    @Test
    void theChainRuleFollowsWhichDistributionsAVariableMoves() {
        Problem problem = Problem.builder()
                .design("d", Spec.of(Map.of("size", 5, "lower", 0, "upper", 9, "start", 1)))
                .variable(
                        "x",
                        "normal",
                        Map.of("mean", "d[i] + if(i == 5, max(0, d[1] - 2), 0)", "std", "d[i]/10", "size", 5))
                .limitState("sum(i=1..5, i*x[i])")
                .build();
        try (Study study = open(problem, BLACK_BOX)) {
            double[] u = of(1, 1, 1, 1, 1);
            for (double first : of(1, 1.5, 3)) {
                double[] design = of(first, 1, 1, 1, 1);
                study.limitState(ONLY, design).gradient(u);
                long calls = study.calls();
                assertThat(study.designGradient(ONLY, design, u))
                        .containsExactly(of(first > 2 ? 6.1 : 1.1, 2.2, 3.3, 4.4, 5.5), within(1e-6));
                assertThat(study.calls()).isEqualTo(calls);
            }
        }
    }

    @Test
    void pfMayStandInANamedFormula() {
        Problem problem = bar().formula("risk", "1000*t*pf")
                .limitState("R - S")
                .minimize("m + risk")
                .build();
        assertThat(RunningProduct.RELIABILITY.check(problem).names().size()).isEqualTo(2);
        assertThat(RunningProduct.beta(RunningProduct.run(problem, "form"))).isCloseTo(3, within(1e-6));
        try (Study study = open(problem, BLACK_BOX)) {
            assertThat(study.objectiveUsesPf()).isTrue();
            assertThat(study.objective(0.01).value(of(20, 3))).isEqualTo(50);
            assertThat(study.objective(0.01).gradient(of(20, 3))).containsExactly(1, 10);
            assertThat(study.calls()).isZero();
        }
        assertThatThrownBy(() -> RunningProduct.run(
                        bar().formula("risk", "pf").limitState("R - risk").build(), "form"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("'pf'");
    }

    /** The end moves by 0.2 at the medians. */
    @Test
    void anotherPfCostsNoCallWhereTheObjectiveUsesTheModel() throws IOException {
        Problem problem = read(BAR + "minimize: b + 1000*pf*tip");
        RunningProduct.RELIABILITY.check(problem);
        try (Study study = open(problem, BLACK_BOX)) {
            assertThat(study.callsModel(study.objective(0.1))).isTrue();
            assertThat(study.objective(0).gradient(study.start())).containsExactly(of(1, 0, 0, 0), within(1e-6));
            long calls = study.calls();
            assertThat(study.objective(0.1).value(study.start())).isCloseTo(22, within(1e-9));
            assertThat(study.objective(0.1).gradient(study.start())).containsExactly(of(-9, -4, 5, 0.2), within(1e-4));
            assertThat(study.calls()).isEqualTo(calls);
        }
    }

    @Test
    void aProblemKeepsAPfOfItsOwn() throws IOException {
        Map<Problem, Double> objectives = Map.of(
                bar().constant("pf", 7).limitState("R - S").minimize("pf").build(), 7.0,
                bar().formula("pf", "2*t").limitState("R - S").minimize("pf").build(), 4.0,
                bar().variable("pf", "normal", Map.of("mean", 9, "std", 1))
                                .limitState("R - S")
                                .minimize("pf")
                                .build(),
                        9.0,
                read(BAR.replace("tip", "pf") + "minimize: pf"), 0.2);
        objectives.forEach((problem, expected) -> {
            try (Study study = open(problem, BLACK_BOX)) {
                assertThat(study.objectiveUsesPf()).isFalse();
                assertThat(study.objective(0.5).value(study.start())).isCloseTo(expected, within(1e-12));
            }
        });
    }
}

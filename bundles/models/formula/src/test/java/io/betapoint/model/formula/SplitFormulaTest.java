package io.betapoint.model.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Spec;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.SplitFormula;
import io.betapoint.api.model.VisibleFormula;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SplitFormulaTest {
    /** Here a is positive, and all other inputs take both signs. */
    private static final List<double[]> TYPICAL =
            List.of(new double[] {1, 1, 1, 1, 1, 1}, new double[] {2, -1, -1, -1, -1, -1});

    private static final List<String> PATTERNS = List.of(
            "(%s - %s)",
            "(%s + 0.3 + %s - b)",
            "(%s*%s)",
            "(%s/%s)",
            "(a*%s/2*%s)",
            "min(%s, %s)",
            "max(%s, %s, %s)",
            "max(%s, 0)",
            "min(0.5, %s)",
            "abs(%s)",
            "(-%s)",
            "(%s)^2",
            "(%s)^3",
            "(%s)^1.5",
            "(%s)^-1",
            "0.5^(%s)",
            "a^(%s)",
            "sqrt(%s)",
            "log(%s)",
            "tanh(%s)",
            "sin(%s)",
            "acos(%s)",
            "hypot(%s, %s)",
            "if(%s > %s, %s, %s)",
            "if(b > 0, log(b), %s)",
            "if(b > 0, %s, -1)",
            "if(%s < 0.2 and not %s >= 0 or b > 1, %s, 1)",
            "if(max(%s, 0) == 0, %s, %s)",
            "(%s - (%s <= 0.1))",
            "max(K=1..3, x[K]*K - %s)",
            "min(K=2..4, if(K > 2, x[K], %s))",
            "sum(K=1..2, abs(x[K] + %s))");

    private static Optional<SplitFormula> split(Model model, List<double[]> typical) {
        return model.ability(VisibleFormula.class).orElseThrow().split(List.of(List.of(0)), () -> typical);
    }

    private static SplitFormula split(String formula) {
        return split(TestFormulas.model(formula), TYPICAL).orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            3 - max(k=1..3, x[k]) ; x[1] | x[2] | x[3]
            min(x[1], x[2]) - b ; x[1] | x[2]
            3 - min(x[1], x[2]) ; x[1] & x[2]
            3*a - abs(b) ; +b | -b
            3 - max(k=1..2, abs(x[k])) ; +x[1] | -x[1] | +x[2] | -x[2]
            min(1, 3 - b) ; 3 - b
            3 - max(b, 0)^2 ; b
            3 - a*max(x[1], x[2]) ; x[1] | x[2]
            1 - a/min(2 + x[1], 3 + x[2]) ; 2 + x[1] | 3 + x[2]
            3 - b*max(x[1], x[2]) ; x[1] >= x[2] & x[1] | x[2] >= x[1] & x[2]
            3 - b - if(a < 1e-4, x[1], 0) ; if a < 0.0001 & a < 0.0001 | if a >= 0.0001 & a >= 0.0001
            if(b > 5.2, -1, 6.5 - a) ; b > 5.2 | if b <= 5.2
            if(b > 1, 2, a) - if(b > 1, x[1], 0) ; if b > 1 & b > 1 | if b <= 1 & b <= 1
            min(a - x[1] - x[2] - x[3] - x[4] - b, b) ; min #1 | b
            """)
    void namesTheModesAndCutSets(String formula, String expected) {
        SplitFormula system = split(formula);
        assertThat(system.cutSets().stream()
                        .map(set -> set.stream()
                                .map(mode -> system.modes().get(mode).name())
                                .collect(Collectors.joining(" & ")))
                        .collect(Collectors.joining(" | ")))
                .isEqualTo(expected);
        assertThat(system.unsplitChoices()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"a - b", "a - max(n, 2)*abs(-3)", "sum(k=1..n, if(k > 2, x[k], min(k, 2)))", "9 - abs(b)^2"})
    void aChoiceOnConstantsOrTheIndexIsNoBranch(String formula) {
        assertThat(split(TestFormulas.model(formula), TYPICAL)).isEmpty();
    }

    @Test
    void keepsWhatCanBeSplitBesideALongSum() {
        SplitFormula system = split("90 - sum(k=1..50, abs(a + k*b)) - max(x[1], x[2])");
        assertThat(system.modes()).hasSize(2);
        assertThat(system.unsplitChoices()).containsExactly("abs(a + k*b) (f:7)");
        double[] positive = {1, 0.1, 0, 0, 0, 0};
        assertThat(system.switchingChoices(List.of(positive, new double[] {2, 0, 5, 0, 0, 0})))
                .isEmpty();
        assertThat(system.switchingChoices(List.of(positive, new double[] {1, -0.03, 0, 0, 0, 0})))
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            3 - max(k=1..5000, a*sin(k) + b) ; 0
            3 - max(k=1..1000, abs(a*sin(k) + b)) ; 1024
            min(1 - min(k=1..50, abs(b + k/50)), 1 - abs(a)) ; 52
            3 - max(i=1..900, max(j=1..900, a*sin(i) + b*cos(j))) ; 900
            3 - b*max(k=1..100, a*sin(k)) - abs(x[1]) ; 2
            """)
    void boundsTheNumberOfModes(String formula, int modes) {
        SplitFormula system = split(formula);
        assertThat(system.modes()).hasSize(modes);
        assertThat(system.unsplitChoices()).isNotEmpty();
        system.model().ifPresent(model -> check(TestFormulas.model(formula), system, new SplittableRandom(1), formula));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"max(P, b + K)", "abs(P) - abs(P - K)", "if(P > K, P, b)/2", "P > K or P < b", "sin(P) + abs(b)"
            })
    void takesPartsNestedAtAnyDepth(String step) {
        Map<String, Spec> parts = new LinkedHashMap<>(Map.of("p0", Spec.of("a")));
        for (int k = 1; k <= 3000; k++) {
            parts.put("p" + k, Spec.of(step.replace("P", "p" + (k - 1)).replace("K", "" + k / 3000.0)));
        }
        Model whole = TestFormulas.model("0.7 - p3000", parts);
        SplitFormula system = split(whole, TYPICAL).orElseThrow();
        assertThat(system.unsplitChoices()).isNotEmpty();
        system.model().ifPresent(model -> check(whole, system, new SplittableRandom(1), step));
    }

    @Test
    void countsOperations() {
        Model model = TestFormulas.model("a - sum(i=1..n, sum(j=i..n, x[i]*x[j])) + sqrt(n)");
        assertThat(model.ability(VisibleFormula.class).orElseThrow().operations())
                .isEqualTo(2 + 4 + 10 * 2);
    }

    /** The typical points are random too, so that the premises of the splitting are often false. */
    @Property(tries = 1500, seed = "1")
    void theSystemFailsExactlyWhereTheFormulaDoes(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String part = generate(random, 2, false);
        String formula = generate(random, 2 + random.nextInt(3), true) + " - 0.37";
        Model whole = TestFormulas.model(formula, Map.of("p", Spec.of(part)));
        List<double[]> typical = IntStream.rangeClosed(0, random.nextInt(3))
                .mapToObj(k -> random.doubles(6, -1, 2).toArray())
                .toList();
        split(whole, typical)
                .filter(system -> system.model().isPresent())
                .ifPresent(system -> check(whole, system, random, formula + " with p = " + part));
    }

    private static String generate(SplittableRandom random, int depth, boolean withPart) {
        if (depth == 0 || random.nextInt(8) == 0) {
            return List.of("a", "b", "x[1]", "x[2]", "x[3]", "0.75", withPart ? "p" : "x[4]")
                    .get(random.nextInt(7));
        }
        String pattern = PATTERNS.get(random.nextInt(PATTERNS.size())).replace("K", "k" + depth);
        return pattern.formatted(IntStream.range(1, pattern.split("%s", -1).length)
                .mapToObj(k -> generate(random, depth - 1, withPart))
                .toArray());
    }

    private static void check(Model whole, SplitFormula system, SplittableRandom random, String formula) {
        Model model = system.model().orElseThrow();
        assertThat(system.modes().stream().map(SplitFormula.Member::name))
                .as(formula)
                .doesNotHaveDuplicates();
        assertThat(system.cutSets()).hasSizeLessThanOrEqualTo(1024);
        List<double[]> points = IntStream.range(0, 60)
                .mapToObj(k -> random.doubles(6, -2, 2).toArray())
                .toList();
        Block expected = evaluate(whole, points);
        Block values = evaluate(model, points);
        assertThat(values.row(0)).as(formula).isEqualTo(expected.row(0));
        for (int s = 0; s < points.size(); s++) {
            double[] row = values.point(s);
            if (Double.isFinite(row[0])) {
                assertThat(IntStream.range(0, row.length).noneMatch(k -> Double.isNaN(row[k])))
                        .as(formula)
                        .isTrue();
                boolean fails =
                        system.cutSets().stream().anyMatch(set -> set.stream().allMatch(mode -> row[1 + mode] <= 0));
                assertThat(fails)
                        .as("%s at %s", formula, TestFormulas.INPUTS.describe(points.get(s)))
                        .isEqualTo(row[0] <= 0);
            }
        }
        checkGradient(model, 1 + random.nextInt(system.modes().size()), points.get(0), random, formula);
    }

    /** Compares with a central difference along a random direction, where the mode is smooth enough for one. */
    private static void checkGradient(Model model, int output, double[] x, SplittableRandom random, String formula) {
        double[] direction = random.doubles(6, -1, 1).toArray();
        double step = 1e-6;
        double[] values = evaluate(
                        model,
                        IntStream.of(-1, 0, 1)
                                .mapToObj(side -> IntStream.range(0, 6)
                                        .mapToDouble(i -> x[i] + side * step * direction[i])
                                        .toArray())
                                .toList())
                .row(output);
        double[] weights = new double[model.outputs().size()];
        weights[output] = 1;
        double[] gradient = model.ability(Differentiable.class).orElseThrow().gradient(x, weights);
        double exact = IntStream.range(0, 6)
                .mapToDouble(i -> gradient[i] * direction[i])
                .sum();
        if (Double.isFinite(exact) && Math.abs(values[0] - 2 * values[1] + values[2]) < 1e-9) {
            assertThat(exact)
                    .as(formula)
                    .isCloseTo(
                            (values[2] - values[0]) / (2 * step),
                            within(1e-4 * (1 + Math.abs(exact) + Math.abs(values[1]))));
        }
    }

    private static Block evaluate(Model model, List<double[]> points) {
        Block x = Block.of(6, points.size());
        Block y = Block.of(model.outputs().size(), points.size());
        IntStream.range(0, points.size()).forEach(s -> x.setPoint(s, points.get(s)));
        model.evaluator(points.size()).evaluate(x, y);
        return y;
    }
}

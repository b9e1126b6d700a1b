package io.betapoint.itests.generated;

import static io.betapoint.itests.generated.Marginal.phi;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.itests.generated.LinearResponses.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** The generator's answers, against closed forms and against sampling that uses nothing of the product. */
class GeneratedProblemTest {
    private static final int PROBLEMS = 60;
    private static final int SAMPLES = 20_000;
    private static final double LARGE_PF = 0.2;

    /** Chance alone takes one of about 200 comparisons this far in 0.1% of seeds. */
    private static final double MAX_STANDARD_ERRORS = 4.5;

    @Test
    void plainSamplingAgreesAtALargePf() {
        List<String> shapes = new ArrayList<>();
        double sumOfScores = 0;
        for (int number = 1; number <= PROBLEMS; number++) {
            GeneratedProblem problem = GeneratedProblem.withPf(number, LARGE_PF);
            shapes.addAll(problem.shapes());
            List<ModeGroup> events = new ArrayList<>(problem.groups());
            events.add(new ModeGroup(List.of(problem.formula()), problem.pf()));
            int[] failures = countFailures(problem, events);
            for (int k = 0; k < events.size(); k++) {
                double pf = events.get(k).pf();
                // The added failure allows for the skew of a small count.
                double tolerance = MAX_STANDARD_ERRORS * Math.sqrt(SAMPLES * pf * (1 - pf)) + 1;
                assertThat((double) failures[k])
                        .as("problem %d, %s", number, events.get(k).formula())
                        .isCloseTo(SAMPLES * pf, within(tolerance));
            }
            double expected = SAMPLES * problem.pf();
            sumOfScores += (failures[events.size() - 1] - expected) / Math.sqrt(expected * (1 - problem.pf()));
        }
        assertThat(sumOfScores / Math.sqrt(PROBLEMS)).as("the common bias").isCloseTo(0, within(MAX_STANDARD_ERRORS));
        assertThat(String.join("; ", shapes))
                .contains("margin", "utilization", "safety factor", "product", "permanent loads", "links", "rounded")
                .contains("2 redundant", "rare impact", "rare defect", "shared load", "; dense pair", "two-sided")
                .contains("redundant dense pair", "; resultant", "circular resultant");
    }

    private static int[] countFailures(GeneratedProblem problem, List<ModeGroup> events) {
        List<String> names = List.copyOf(problem.variables().keySet());
        List<Marginal> marginals = List.copyOf(problem.variables().values());
        List<ToDoubleFunction<double[]>> formulas = events.stream()
                .map(event -> ReferenceFormula.parse(event.formula(), names))
                .toList();
        SplittableRandom random = new SplittableRandom(-problem.number());
        double[] x = new double[names.size()];
        int[] failures = new int[events.size()];
        for (int sample = 0; sample < SAMPLES; sample++) {
            for (int i = 0; i < x.length; i++) {
                x[i] = marginals.get(i).fromStandard().applyAsDouble(random.nextGaussian());
            }
            for (int k = 0; k < failures.length; k++) {
                failures[k] += formulas.get(k).applyAsDouble(x) <= 0 ? 1 : 0;
            }
        }
        return failures;
    }

    @Test
    void theQuadraturesMatchClosedFormsFarInTheTail() {
        assertThat(Marginal.lognormal(0, 0.35).quadrature().mean(Marginal.lognormal(2, 0.05)::cdf))
                .isCloseTo(phi(-2 / Math.hypot(0.35, 0.05)), withinPercentage(1e-4));
        // Weibull variables of one shape k have P(R < Q) = 1 / (1 + (ratio of scales)^k).
        assertThat(Marginal.weibull(8, 1).quadrature().mean(Marginal.weibull(8, 10)::cdf))
                .isCloseTo(1 / (1 + 1e8), withinPercentage(1e-4));
        // Gumbel variables of one scale differ by a logistic variable.
        assertThat(Marginal.gumbel(0, 1).quadrature().mean(Marginal.gumbel(18, 1)::cdf))
                .isCloseTo(1 / (1 + Math.exp(18)), withinPercentage(1e-4));
        Response standard = new Response("", 0, 1, List.of(1.0));
        assertThat(LinearResponses.outsideCircle(standard, standard, 6))
                .isCloseTo(Math.exp(-18), withinPercentage(1e-4));
        assertThat(LinearResponses.bivariateTail(3, 4, 0)).isCloseTo(phi(-3) * phi(-4), withinPercentage(1e-4));
        assertThat(LinearResponses.bivariateTail(0, 0, 0.5)).isCloseTo(1.0 / 3, withinPercentage(1e-4));
    }

    @Test
    void aNumberGivesOneProblemWithinTheStatedRanges() {
        for (int number = 1; number <= 100; number++) {
            GeneratedProblem problem = GeneratedProblem.of(number);
            assertThat(problem.variables().size()).isBetween(2, GeneratedProblem.MAX_VARIABLES);
            // Up to six modes that fail together have as little as a sixth of the sum of their probabilities.
            assertThat(problem.pf()).as("problem %d", number).isBetween(1e-7 / 6, 1.1e-2);
        }
        assertThat(GeneratedProblem.of(7).formula())
                .isEqualTo(GeneratedProblem.of(7).formula());
    }
}

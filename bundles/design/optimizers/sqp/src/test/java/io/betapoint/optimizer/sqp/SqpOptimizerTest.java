package io.betapoint.optimizer.sqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Interval;
import io.betapoint.api.design.Optimizer;
import io.betapoint.api.design.Response;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqpOptimizerTest {
    private static final Response SUM = Response.of(d -> d[0] + d[1], d -> new double[] {1, 1});
    private static final Response PRODUCT_AT_LEAST_4 =
            Response.of(d -> d[0] * d[1] - 4, d -> new double[] {d[1], d[0]});

    /** The least sum of two numbers with the product 4 is 2 + 2. */
    @ParameterizedTest
    @CsvSource({"9, 5", "0.2, 0.3"})
    void findsAConstrainedMinimumFromAFeasibleOrAnInfeasibleStart(double first, double second) {
        BoxProblem problem = box(SUM, List.of(PRODUCT_AT_LEAST_4), 10, first, second);
        assertThat(new SqpOptimizer().minimize(problem)).isEqualTo(Optimizer.Ending.CONVERGED);
        assertThat(SUM.value(problem.design())).isCloseTo(4, within(1e-3));
    }

    @Test
    void findsAMinimumOnTheBounds() {
        BoxProblem problem = box(SUM, List.of(), 10, 9, 5);
        assertThat(new SqpOptimizer().minimize(problem)).isEqualTo(Optimizer.Ending.CONVERGED);
        // The default optimality is 1e-5 of the objective's unit, which is (9 + 5) / 4 / sqrt(2) from this start.
        assertThat(SUM.value(problem.design())).isBetween(0.2, 0.2 + 2.5e-5);
    }

    @Test
    void givesTheLeastViolationOfAnInfeasibleProblem() {
        BoxProblem problem = box(SUM, List.of(PRODUCT_AT_LEAST_4), 1.5, 1, 0.5);
        assertThat(new SqpOptimizer().minimize(problem)).isEqualTo(Optimizer.Ending.INFEASIBLE);
        assertThat(problem.design()).containsExactly(new double[] {1.5, 1.5}, within(1e-4));
    }

    /** At (1, 4) the scaled gradients are (1, 4) and (4, 4), and the residual is the squared sine of their angle. */
    @Test
    void theKktResidualVanishesOnlyAtTheOptimum() {
        BoxProblem problem = box(SUM, List.of(PRODUCT_AT_LEAST_4), 10, 2, 2);
        DesignIterate optimum = DesignIterate.first(problem, problem.start());
        assertThat(optimum.kktResidual()).isCloseTo(0, within(1e-12));
        assertThat(optimum.next(DesignValues.at(problem, new double[] {1, 4})).kktResidual())
                .isCloseTo(9.0 / 34, within(1e-9));
    }

    /** The optima are those that Hock and Schittkowski (1981) give for their problems of these numbers. */
    @Test
    void findsThePublishedOptimaOfHockAndSchittkowski() {
        assertOptimum(
                0,
                BoxProblem.of(-10, 10, new double[] {-2, 1}, d -> 100 * square(d[1] - d[0] * d[0]) + square(1 - d[0])));
        assertOptimum(
                17.0140173,
                BoxProblem.of(1, 5, new double[] {1, 5, 5, 1}, d -> d[0] * d[3] * (d[0] + d[1] + d[2]) + d[2])
                        .with(d -> d[0] * d[1] * d[2] * d[3] - 25)
                        .with(d -> Vectors.dot(d, d) - 40)
                        .with(d -> 40 - Vectors.dot(d, d)));
        assertOptimum(
                -44,
                BoxProblem.of(
                                -10,
                                10,
                                new double[4],
                                d -> Vectors.dot(d, d) + d[2] * d[2] - 5 * d[0] - 5 * d[1] - 21 * d[2] + 7 * d[3])
                        .with(d -> 8 - Vectors.dot(d, d) - d[0] + d[1] - d[2] + d[3])
                        .with(d -> 10 - Vectors.dot(d, d) - d[1] * d[1] - d[3] * d[3] + d[0] + d[3])
                        .with(d -> 5 - 2 * d[0] * d[0] - d[1] * d[1] - d[2] * d[2] - 2 * d[0] + d[1] + d[3]));
    }

    /** By Lagrange, the least sum under sum(j / d_j) <= 1 is the square of the sum of the roots of j. */
    @ParameterizedTest
    @CsvSource({"100, 1, 1", "100, 1e5, 3", "10, 0.01, 20"})
    void sizesManyMembersUnderDuplicateConstraints(int size, double start, int copies) {
        double[] from = new double[size];
        Arrays.fill(from, start);
        BoxProblem problem = BoxProblem.of(0, 1e5, from, d -> Arrays.stream(d).sum());
        for (int copy = 1; copy <= copies; copy++) {
            double unit = copy;
            problem.with(d -> unit
                    * (1
                            - IntStream.range(0, size)
                                    .mapToDouble(j -> (j + 1) / d[j])
                                    .sum()));
        }
        assertOptimum(
                square(IntStream.rangeClosed(1, size).mapToDouble(Math::sqrt).sum()), problem);
    }

    /** The objective falls by ten orders of magnitude, and is least where its slope 100 - 3e12 exp(-3 d) is zero. */
    @Test
    void convergesFarFromASteepStart() {
        assertOptimum(
                100 * (Math.log(3e10) + 1) / 3,
                BoxProblem.of(0.01, 20, new double[] {0.1}, d -> 100 * d[0] + 1e12 * Math.exp(-3 * d[0])));
    }

    @Test
    void stepsBackFromDesignsWithoutAValue() {
        assertOptimum(1.01, BoxProblem.of(0, 10, new double[] {9}, d -> d[0]).with(d -> Math.sqrt(d[0] - 1) - 0.1));
    }

    /** Two disjoint discs are violated least, and equally, midway between them. */
    @Test
    void balancesConstraintsThatContradictEachOther() {
        BoxProblem problem = BoxProblem.of(-10, 10, new double[] {7, -8}, d -> d[1])
                .with(d -> 1 - square(d[0] - 3) - square(d[1] - 1))
                .with(d -> 1 - square(d[0] + 1) - square(d[1] - 1));
        assertThat(new SqpOptimizer().minimize(problem)).isEqualTo(Optimizer.Ending.INFEASIBLE);
        assertThat(problem.design()).containsExactly(new double[] {1, 1}, within(1e-3));
    }

    private static void assertOptimum(double expected, BoxProblem problem) {
        assertThat(new SqpOptimizer().minimize(problem)).isEqualTo(Optimizer.Ending.CONVERGED);
        assertThat(problem.objective().value(problem.design()))
                .isCloseTo(expected, within(1e-6 * (1 + Math.abs(expected))));
    }

    private static double square(double number) {
        return number * number;
    }

    /** Two variables from 0.1 to a common upper bound, at the default tolerances. */
    private static BoxProblem box(Response objective, List<Response> constraints, double upper, double... start) {
        return new BoxProblem(objective, constraints, new Interval(0.1, upper), start, false);
    }
}

package io.betapoint.optimizer.sqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Interval;
import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.api.design.Optimizer;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Subproblem;
import java.util.List;
import java.util.Optional;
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
        BoxProblem problem = new BoxProblem(SUM, List.of(PRODUCT_AT_LEAST_4), 10, first, second);
        assertThat(new SqpOptimizer().minimize(problem)).isEqualTo(Optimizer.Ending.CONVERGED);
        assertThat(SUM.value(problem.design)).isCloseTo(4, within(1e-3));
    }

    @Test
    void findsAMinimumOnTheBounds() {
        BoxProblem problem = new BoxProblem(SUM, List.of(), 10, 9, 5);
        assertThat(new SqpOptimizer().minimize(problem)).isEqualTo(Optimizer.Ending.CONVERGED);
        // The default optimality is 1e-5 of the objective's unit, which is (9 + 5) / 4 / sqrt(2) from this start.
        assertThat(SUM.value(problem.design)).isBetween(0.2, 0.2 + 2.5e-5);
    }

    @Test
    void givesTheLeastViolationOfAnInfeasibleProblem() {
        BoxProblem problem = new BoxProblem(SUM, List.of(PRODUCT_AT_LEAST_4), 1.5, 1, 0.5);
        assertThat(new SqpOptimizer().minimize(problem)).isEqualTo(Optimizer.Ending.INFEASIBLE);
        assertThat(problem.design).containsExactly(new double[] {1.5, 1.5}, within(1e-4));
    }

    /** At (1, 4) the scaled gradients are (1, 4) and (4, 4), and the residual is the squared sine of their angle. */
    @Test
    void theKktResidualVanishesOnlyAtTheOptimum() {
        BoxProblem problem = new BoxProblem(SUM, List.of(PRODUCT_AT_LEAST_4), 10, 2, 2);
        DesignIterate optimum = DesignIterate.first(problem, problem.start());
        assertThat(optimum.kktResidual()).isCloseTo(0, within(1e-12));
        assertThat(optimum.next(new double[] {1, 4}).kktResidual()).isCloseTo(9.0 / 34, within(1e-9));
    }

    /** Two variables from 0.1 to a common upper bound. */
    private static final class BoxProblem implements Subproblem {
        private final Response objective;
        private final List<Response> constraints;
        private final Interval range;
        private final double[] start;
        private double[] design;

        BoxProblem(Response objective, List<Response> constraints, double upper, double... start) {
            this.objective = objective;
            this.constraints = constraints;
            this.range = new Interval(0.1, upper);
            this.start = start;
            this.design = start;
        }

        @Override
        public List<Interval> bounds() {
            return List.of(range, range);
        }

        @Override
        public double[] start() {
            return start.clone();
        }

        @Override
        public Response objective() {
            return objective;
        }

        @Override
        public List<Response> constraints() {
            return constraints;
        }

        @Override
        public double tolerance() {
            return 2e-4;
        }

        @Override
        public void accept(double[] reached) {
            design = reached.clone();
        }

        @Override
        public Optional<Spec> option(Option option) {
            return option.defaultValue().map(Spec::of);
        }
    }
}

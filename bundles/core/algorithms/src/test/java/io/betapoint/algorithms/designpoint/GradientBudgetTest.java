package io.betapoint.algorithms.designpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Solver;
import io.betapoint.api.method.StoppedException;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import org.junit.jupiter.api.Test;

class GradientBudgetTest {
    private final FunctionLimitState plane = FunctionLimitState.of(2, u -> 3 - 0.6 * u[0] - 0.8 * u[1]);

    @Test
    void aSmoothSurfaceIsSolvedWithinTheBudget() {
        Search search = GradientBudget.search(plane, new DirectContext().withSolver(new Iteration()));
        assertThat(search.designPoints().get(0).u()).containsExactly(new double[] {1.8, 2.4}, within(1e-3));
    }

    @Test
    void aSolverThatWandersIsEnded() {
        Search search = GradientBudget.search(plane, new DirectContext().withSolver(new Wandering()));
        assertThat(search.converged()).isFalse();
        assertThat(search.warnings()).extracting(Warning::code).containsExactly("not-converged");
        assertThat(plane.calls()).isLessThan(100);
    }

    @Test
    void theEndOfTheUsersBudgetIsPassedOn() {
        assertThatThrownBy(() ->
                        GradientBudget.search(plane.withMaxCalls(4), new DirectContext().withSolver(new Wandering())))
                .isInstanceOf(StoppedException.class);
    }

    private static final class Iteration implements Solver {
        @Override
        public String summary() {
            return "A solver for a test";
        }

        @Override
        public Search search(LimitState g, Context context) {
            return DesignPointIteration.search(SearchFunction.of(g), context, ImprovedHlrfStepRule::new);
        }
    }

    private static final class Wandering implements Solver {
        @Override
        public String summary() {
            return "A solver for a test";
        }

        @Override
        public Search search(LimitState g, Context context) {
            for (int step = 0; step < 1000; step++) {
                g.gradient(new double[] {step, 0});
            }
            return Search.failed(new Warning("wandered", "nothing ended the search"));
        }
    }
}

package io.betapoint.optimization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Status;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Tangent;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InverseFormSearchTest {
    private static InverseFormSearch.Endpoint search(double beta, ToDoubleFunction<double[]> function) {
        LimitState g = FunctionLimitState.of(2, function);
        return new InverseFormSearch(g, SearchSubspace.FULL_SPACE, beta)
                .from(InverseFormSearch.firstDirection(g.gradient(new double[2])));
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, -2})
    void givesTheQuantileOfALinearLimitState(double beta) {
        InverseFormSearch.Endpoint end = search(beta, u -> 20 - 3 * u[0] - 4 * u[1]);
        assertThat(end.converged()).isTrue();
        assertThat(end.level()).isCloseTo(20 - 5 * beta, within(1e-5));
        assertThat(end.u()).containsExactly(new double[] {0.6 * beta, 0.8 * beta}, within(1e-2));
        assertThat(end.slope()).isCloseTo(5, within(1e-6));
    }

    /** The minimum is at (0, 3), where the advanced mean value step multiplies an error by -3 and so cycles. */
    @Test
    void convergesWhereTheAdvancedMeanValueMethodCycles() {
        InverseFormSearch.Endpoint end = search(3, u -> 5 - u[1] + u[0] * u[0] / 2);
        assertThat(end.converged()).isTrue();
        assertThat(end.level()).isCloseTo(2, within(1e-5));
    }

    /** On the circle g is 0.5 - u1 + u1^2 / 2, which is least at u1 = 1. The first gradient points at u1 = 3. */
    @Test
    void leavesTheSaddleThatSymmetryLeadsTo() {
        assertThat(search(3, u -> 5 - u[1] - u[0] * u[0] / 2).level()).isCloseTo(0, within(1e-4));
    }

    @Test
    void aReducedGradientCostsOneCallForAllDroppedVariables() {
        double[] slopes = {-3, -1, -2, -2, 0};
        FunctionLimitState g = FunctionLimitState.of(5, u -> 9 + Vectors.dot(slopes, u));
        FailureProbability probability = FailureProbability.ofBeta(2);
        Estimate reduced = Estimate.builder(Status.APPROXIMATE)
                .probability(probability.pf(), probability.beta())
                .kept(new Estimate.Kept(List.of(0), 1))
                .designPoints(List.of(new Tangent(new double[5], slopes, 2)))
                .build();
        assertThat(SearchSubspace.of(reduced).gradient(g, new double[5])).containsExactly(slopes, within(1e-6));
        assertThat(g.calls()).isEqualTo(3);
    }
}

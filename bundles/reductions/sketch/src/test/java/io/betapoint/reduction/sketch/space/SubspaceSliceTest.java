package io.betapoint.reduction.sketch.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class SubspaceSliceTest {
    /** Retains u0 and the direction (0, 0.6, 0.8, 0). */
    private final RetainedSubspace subspace =
            new RetainedSubspace(4, BitSet.valueOf(new long[] {1}), List.of(new double[] {9, 3, 4, 0}));

    private SubspaceSlice slice(ToDoubleFunction<double[]> function) {
        FunctionLimitState g = FunctionLimitState.of(4, function);
        return new SubspaceSlice(
                new LimitStateProbe(g, new CallAllowance(g::remainingCalls), false, new DirectContext()),
                subspace,
                new double[] {0, 0, 0, 1});
    }

    @Test
    void aPointSplitsIntoCoordinatesAndARemainder() {
        double[] u = {1, 2, 1, 7};
        assertThat(subspace.coordinates(u)).containsExactly(new double[] {1, 2}, within(1e-12));
        assertThat(subspace.projectOut(u)).containsExactly(new double[] {0, 0.8, -0.6, 7}, within(1e-12));
        assertThat(subspace.point(subspace.coordinates(u), subspace.projectOut(u)))
                .containsExactly(u, within(1e-12));
    }

    /** In the retained coordinates, g is x0^2 + 3 x0 x1 + 1. */
    @Test
    void differencesAreExactForAQuadratic() {
        SubspaceSlice slice = slice(u -> u[0] * u[0] + 5 * u[0] * u[1] + u[3]);
        double[] x = {1, 2};
        assertThat(slice.value(x)).isCloseTo(8, within(1e-12));
        assertThat(slice.gradient(x)).containsExactly(new double[] {8, 3}, within(1e-9));
        assertThat(slice.hessian(x)[0]).containsExactly(new double[] {2, 3}, within(1e-9));
        assertThat(slice.hessian(x)[1]).containsExactly(new double[] {3, 0}, within(1e-9));
    }

    /** The reduced mode is 9 - 2 x0 - 2 x1 + z, with beta 3. */
    @Test
    void coarseSearchFindsTheDesignPointOfAPlane() {
        ReducedMode mode =
                new ReducedMode(slice(u -> 9 - 2 * u[0] - 2.5 * u[2]), RemainderModel.of(0, 1, 0, new double[2]));
        Linearization found = CoarseDesignPointSearch.from(new double[3], mode, 1);
        assertThat(CoarseDesignPointSearch.designPoint(found)).containsExactly(new double[] {2, 2, -1}, within(1e-9));
    }

    @Test
    void theGoverningModeIsTheLargestOfTheWeakestCutSet() {
        double[] values = {1, 4, 2, 3};
        assertThat(ReducedLimitState.governingMode(List.of(List.of(0, 1), List.of(2, 3)), mode -> values[mode]))
                .isEqualTo(3);
    }

    @Test
    void theAllowanceLeavesAQuarterOfTheBudget() {
        CallAllowance allowance = new CallAllowance(() -> 1000);
        assertThat(allowance.allows(750)).isTrue();
        assertThat(allowance.wasExceeded()).isFalse();
        assertThat(allowance.grant(900)).isEqualTo(750);
        assertThat(allowance.wasExceeded()).isTrue();
    }
}

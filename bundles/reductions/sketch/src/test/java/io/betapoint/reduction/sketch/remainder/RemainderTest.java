package io.betapoint.reduction.sketch.remainder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import io.betapoint.reduction.sketch.space.CallAllowance;
import io.betapoint.reduction.sketch.space.LimitStateProbe;
import io.betapoint.reduction.sketch.space.RemainderModel;
import io.betapoint.reduction.sketch.space.RetainedSubspace;
import io.betapoint.reduction.sketch.space.SubspaceSlice;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class RemainderTest {
    private static SubspaceSlice slice(int dimension, ToDoubleFunction<double[]> function) {
        FunctionLimitState g = FunctionLimitState.of(dimension, function);
        RetainedSubspace subspace = new RetainedSubspace(dimension, BitSet.valueOf(new long[] {3}), List.of());
        return new SubspaceSlice(
                new LimitStateProbe(g, new CallAllowance(g::remainingCalls), false, new DirectContext()),
                subspace,
                new double[dimension]);
    }

    /** A chi-square variable of k degrees has the mean k, the variance 2 k and the skewness sqrt(8 / k). */
    @Test
    void theControlVariateGivesAChiSquareExactlyFromFewPairs() {
        AntitheticPairs pairs = new AntitheticPairs(slice(52, u -> Vectors.dot(u, u)), new double[2], 1);
        pairs.add(12);
        RemainderCumulants cumulants = pairs.cumulants();
        assertThat(cumulants.mean()).isCloseTo(50, within(1e-9));
        assertThat(cumulants.std()).isCloseTo(10, within(1e-9));
        assertThat(cumulants.skewness()).isCloseTo(0.4, within(1e-9));
    }

    @Test
    void pairsGiveTheMeanOfALinearRemainderExactly() {
        AntitheticPairs pairs = new AntitheticPairs(slice(4, u -> 7 + 3 * u[2] + 4 * u[3]), new double[2], 1);
        pairs.add(800);
        assertThat(pairs.cumulants().mean()).isCloseTo(7, within(1e-9));
        // The tolerance is three standard errors of 1 / sqrt(2 * 800).
        assertThat(pairs.cumulants().std()).isCloseTo(5, withinPercentage(7.5));
    }

    @Test
    void sensitivitiesAreTheDerivativesOfANormalTail() {
        CumulantSensitivity sensitivity = new CumulantSensitivity(3, 2);
        double h = 1e-6;
        double at = StandardNormal.logCdf(-6 / 2.0);
        assertThat(sensitivity.of(1)).isCloseTo((StandardNormal.logCdf(-(6 + h) / 2) - at) / h, within(1e-5));
        assertThat(sensitivity.of(2)).isCloseTo((StandardNormal.logCdf(-6 / Math.sqrt(4 + h)) - at) / h, within(1e-5));
    }

    /** The remainder's standard deviation is proportional to 1 + 0.1 u0, and is measured at u0 = 0. */
    @Test
    void aCommonFactorOnTheRemainderBecomesATrend() {
        SubspaceSlice slice = slice(3, u -> 3 - u[1] + 0.5 * (1 + 0.1 * u[0]) * u[2]);
        AntitheticPairs pairs = new AntitheticPairs(slice, new double[2], 1);
        pairs.add(12);
        Linearization at = new Linearization(new double[3], 3, new double[] {0, -1, 0.5});
        RemainderInteraction interaction =
                RemainderInteraction.of(slice, pairs, at, 1).orElseThrow();
        RemainderModel model = interaction.appliedTo(RemainderModel.of(0, 0.5, 0, new double[2]));
        assertThat(model.scale(new double[] {2, 5})).isCloseTo(1.2, within(1e-9));
        assertThat(interaction.misfit()).isLessThan(1e-9);
    }

    /** The surface u1 = 3 - u0^2 / 2 has a saddle at (0, 3), and its nearest points at (2, 1) and (-2, 1). */
    @Test
    void aFitLeavesASaddleForANearerPoint() {
        RemainderFit fit = new RemainderFit(slice(3, u -> 3 - u[1] - u[0] * u[0] / 2), new double[3], 0, 1);
        assertThat(Vectors.norm(fit.start())).isCloseTo(Math.sqrt(5), within(0.05));
    }
}

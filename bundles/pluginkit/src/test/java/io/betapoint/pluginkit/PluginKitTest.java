package io.betapoint.pluginkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Interval;
import io.betapoint.api.Status;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Tangent;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PluginKitTest {
    /** Phi(-9), as erfc(9 / sqrt(2)) / 2 from the C library. */
    private static final double TAIL_AT_9 = 1.128588405953842e-19;

    @Test
    void bothTailsKeepTheirDigits() {
        assertThat(NormalTail.above(9)).isEqualTo(NormalTail.below(-9)).isCloseTo(TAIL_AT_9, withinPercentage(1e-10));
        assertThat(NormalTail.beta(TAIL_AT_9)).isCloseTo(9, within(1e-13));
        assertThat(NormalTail.quantile(TAIL_AT_9)).isCloseTo(-9, within(1e-13));
        assertThat(NormalTail.fromTails(1, TAIL_AT_9)).isCloseTo(9, within(1e-13));
        assertThat(NormalTail.logBelow(-9)).isCloseTo(Math.log(TAIL_AT_9), within(1e-12));
        assertThat(NormalTail.density(0)).isCloseTo(1 / Math.sqrt(2 * Math.PI), within(1e-16));
        assertThat(NormalTail.beta(0)).isInfinite().isPositive();
        assertThat(NormalTail.quantile(1.5)).isNaN();
    }

    @Test
    void aRootCostsNoPointTwiceAndFewerForALooseTolerance() {
        List<Double> exact = new ArrayList<>();
        List<Double> loose = new ArrayList<>();
        assertThat(RootFinder.between(x -> exact.add(x) ? x * x * x - 2 : 0, 9, 0))
                .hasValueCloseTo(Math.cbrt(2), within(1e-14));
        assertThat(RootFinder.between(x -> loose.add(x) ? x * x * x - 2 : 0, 0, 9, 1e-2))
                .hasValueCloseTo(Math.cbrt(2), within(1e-2));
        assertThat(exact).doesNotHaveDuplicates().hasSizeGreaterThan(loose.size());
    }

    @Test
    void aRootNeedsAChangeOfSignAndAValue() {
        assertThat(RootFinder.between(x -> x * x + 1e-200, -1e-120, 1e-120)).isEmpty();
        assertThat(RootFinder.between(x -> x - 1, 0, 1)).hasValue(1);
        assertThat(RootFinder.between(x -> x - 1, 1, 1)).hasValue(1);
        assertThat(RootFinder.between(Math::log, 0, 5)).hasValueCloseTo(1.0, within(1e-14));
        assertThatIllegalArgumentException().isThrownBy(() -> RootFinder.between(Math::log, -1, 2));
    }

    @Test
    void aSystemIsSolvedInAnyUnits() {
        double[][] a = {{0, 2e20, 1}, {1e-30, 1e-10, 0}, {3, 0, 1}};
        double[] x = LinearSystem.solve(a, new double[] {7, 3e-30, 6}).orElseThrow();
        assertThat(new double[] {x[0], x[1] * 1e20, x[2]}).containsExactly(new double[] {1, 2, 3}, within(1e-12));
        assertThat(a[0]).containsExactly(0, 2e20, 1);
    }

    @Test
    void aSingularSystemHasNoSolution() {
        assertThat(LinearSystem.solve(new double[][] {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}}, new double[] {1, 0, 0}))
                .isEmpty();
        assertThat(LinearSystem.solve(new double[][] {{1, 0}, {0, 0}}, new double[] {1, 5}))
                .isEmpty();
        assertThat(LinearSystem.leastSquares(new double[][] {{1, 2}}, new double[] {1}))
                .isEmpty();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LinearSystem.solve(new double[][] {{1, 2}}, new double[] {1}));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LinearSystem.solve(new double[][] {{Double.NaN}}, new double[] {1}));
    }

    /** The regression line through (0, 0), (1, 1) and (2, 1) is 1/6 + x/2. */
    @Test
    void leastSquaresFitALine() {
        assertThat(LinearSystem.leastSquares(new double[][] {{1, 0}, {1, 1}, {1, 2}}, new double[] {0, 1, 1})
                        .orElseThrow())
                .containsExactly(new double[] {1.0 / 6, 0.5}, within(1e-14));
    }

    @Test
    void aSubspaceRestrictsALimitStateAndMapsAnEstimateBack() {
        Subspace line = Subspace.spannedBy(List.of(new double[3], new double[] {3, 0, 4}, new double[] {-6, 0, -8}));
        assertThat(line.dimension()).isEqualTo(1);
        assertThat(line.coordinates(new double[] {3, 7, 4})).containsExactly(new double[] {5}, within(1e-14));
        LimitState reduced =
                line.restrict(FunctionLimitState.of(3, u -> 10 - 3 * u[0] - 4 * u[2]), new DirectContext());
        assertThat(reduced.value(new double[] {2})).isCloseTo(0, within(1e-14));
        assertThat(reduced.gradient(new double[1])).containsExactly(new double[] {-5}, within(1e-9));

        Estimate whole = line.toFullSpace(Estimate.builder(Status.VERIFIED)
                        .probability(NormalTail.above(2), 2)
                        .sampled(new Interval(0.02, 0.025), 0.05)
                        .designPoints(List.of(new Tangent(new double[] {2}, new double[] {-5}, 2)))
                        .build())
                .build();
        assertThat(whole.status()).isEqualTo(Status.APPROXIMATE);
        assertThat(whole.designPoints().get(0).u()).containsExactly(new double[] {1.2, 0, 1.6}, within(1e-14));
        assertThat(whole.kept().orElseThrow().variables()).containsExactly(0, 2);
        assertThatIllegalArgumentException().isThrownBy(() -> Subspace.spannedBy(List.of(new double[2])));
    }
}

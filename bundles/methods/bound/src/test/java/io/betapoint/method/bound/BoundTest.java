package io.betapoint.method.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.Interval;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.StandardNormal;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoundTest {
    private static final double BELOW = 1e-3;

    /** The beta of 2e-3, twice the bound. */
    private static final double TOO_NEAR = 2.878;

    private static final int SEEDS = 5;

    private static Estimate run(FunctionLimitState g, long seed) {
        Analysis analysis = Analysis.of("bound").withOption("below", BELOW).withSeed(seed);
        return new Bound().estimate(g, new DirectContext(analysis));
    }

    private static FunctionLimitState series(int dimension, List<ToDoubleFunction<double[]>> modes) {
        return FunctionLimitState.system(
                dimension,
                modes,
                IntStream.range(0, modes.size()).mapToObj(List::of).toList());
    }

    private static List<String> codes(Estimate estimate) {
        return estimate.warnings().stream().map(Warning::code).toList();
    }

    private static void assertRefused(int dimension, ToDoubleFunction<double[]> g) {
        for (long seed = 1; seed <= SEEDS; seed++) {
            Estimate estimate = run(FunctionLimitState.of(dimension, g), seed);
            assertThat(estimate.status()).isEqualTo(Status.INCONCLUSIVE);
            assertThat(codes(estimate)).contains("not-bounded");
            assertThat(estimate.interval()).isEmpty();
        }
    }

    @Test
    void farModesOfEveryKindShareFewCalls() {
        FunctionLimitState g = series(
                11,
                List.of(
                        u -> 3.8 - 0.6 * u[0] - 0.8 * u[1],
                        u -> 1000 * (7 + u[2]),
                        u -> 50 - u[3],
                        u -> 1,
                        u -> 3 + Math.tanh(u[4]),
                        u -> Math.exp(0.1 * u[5])));
        Estimate estimate = run(g, 1);
        assertThat(estimate.status()).isEqualTo(Status.VERIFIED);
        assertThat(estimate.interval()).contains(new Interval(0, BELOW));
        assertThat(estimate.pf()).isBetween(StandardNormal.cdf(-3.8) / 3, 3 * StandardNormal.cdf(-3.8));
        assertThat(estimate.modes().get(0).beta().orElseThrow()).isCloseTo(3.8, within(0.01));
        assertThat(estimate.modes().get(2).beta().orElseThrow()).isCloseTo(50, within(0.5));
        assertThat(estimate.modes().get(3).beta()).isEmpty();
        assertThat(g.calls()).isLessThan(350);
    }

    @Test
    void aNearModeIsBlamedBeforeAnyProbe() {
        FunctionLimitState g = series(11, List.of(u -> 6 - u[0], u -> 2.5 - u[1]));
        Estimate estimate = run(g, 1);
        assertThat(codes(estimate)).containsExactly("not-bounded");
        assertThat(estimate.modes().get(1).share()).isGreaterThan(0.99);
        assertThat(estimate.designPoints().get(0).beta()).isCloseTo(2.5, within(0.01));
        assertThat(g.calls()).isLessThan(100);
    }

    @Test
    void theBoundIsOnTheSumOfTheModes() {
        // Each of the ten modes has a fifth of the bound.
        List<ToDoubleFunction<double[]>> modes = IntStream.range(0, 10)
                .<ToDoubleFunction<double[]>>mapToObj(k -> u -> 3.54 - u[k])
                .toList();
        assertThat(codes(run(series(10, modes), 1))).containsExactly("not-bounded");
    }

    @Test
    void findsHiddenModes() {
        assertRefused(11, u -> Math.min(50 - u[0], 1000 * (TOO_NEAR - u[1])));
        assertRefused(11, u -> u[2] > TOO_NEAR ? -1 : 8 - u[0]);
        // Phi(-1.146) cubed is 2e-3.
        assertRefused(11, u -> Math.min(9 - u[0], 100 * (1.146 - Math.min(u[1], Math.min(u[2], u[3])))));
    }

    /** The design points are at a beta of 6.6, but a chi-square of 20 degrees exceeds 43.07 with a chance of 2e-3. */
    @Test
    void refusesASphereWhoseDesignPointsAreFar() {
        assertRefused(40, u -> 43.07 - Arrays.stream(u, 0, 20).map(x -> x * x).sum());
    }

    @Test
    void refusesWhereTheMedianFails() {
        assertRefused(3, u -> -2 - u[0]);
    }

    @Test
    void pointsWithoutAValueCountAsFailures() {
        Estimate remote = run(FunctionLimitState.of(5, u -> 3 + Math.sqrt(4.5 + u[0])), 1);
        assertThat(remote.status()).isEqualTo(Status.VERIFIED);
        Estimate likely = run(FunctionLimitState.of(5, u -> 3 + Math.sqrt(TOO_NEAR + u[0])), 1);
        assertThat(codes(likely)).containsExactly("not-bounded", "undefined-region");
    }
}

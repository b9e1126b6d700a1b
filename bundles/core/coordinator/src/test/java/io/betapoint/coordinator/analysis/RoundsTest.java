package io.betapoint.coordinator.analysis;

import static io.betapoint.coordinator.analysis.ScriptedMethod.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Result;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Covers how rounds are counted, and how a method shares them. */
class RoundsTest {
    private static final Analysis EIGHT = Analysis.defaults().withBatch(8);

    private static List<double[]> points(int from, int count) {
        return IntStream.range(from, from + count)
                .mapToObj(k -> new double[] {k / 100.0})
                .toList();
    }

    @Test
    void pointsWantedTogetherCountAsTheirNumberOverTheBatch() {
        BiConsumer<LimitState, Context> method = (g, context) -> {
            g.values(points(0, 17));
            g.values(points(0, 18));
            g.values(points(0, 18));
        };
        assertThat(run(1, u -> u[0], EIGHT, method).rounds()).isEqualTo(3 + 1);
        assertThat(run(1, u -> u[0], Analysis.defaults(), method).rounds()).isEqualTo(18);
    }

    /** A block holds 64 points of 1,000 variables, which is no multiple of 100. */
    @Test
    void blocksDoNotSplitARound() {
        Result result =
                run(1000, u -> Arrays.stream(u).sum(), Analysis.defaults().withBatch(100), (g, context) -> {
                    g.gradient(new double[1000]);
                    context.count(g, 1000, (samples, failures) -> {});
                });
        assertThat(result.rounds()).isEqualTo(11 + 10);
    }

    @Test
    void aPrefetchTakesOnlyTheFreeSlots() {
        Result result = run(1, u -> u[0], EIGHT, (g, context) -> {
            context.prefetch(List.of(() -> g.values(points(0, 3)), () -> g.values(points(2, 20))));
            g.values(points(0, 8));
        });
        assertThat(List.of(result.calls(), result.rounds())).containsExactly(8L, 1L);
    }

    @Test
    void aPrefetchStartsNoRoundOfItsOwn() {
        Result result = run(1, u -> u[0], EIGHT, (g, context) -> {
            g.values(points(0, 1));
            context.prefetch(List.of(() -> g.values(points(0, 1)), () -> g.values(points(1, 5))));
        });
        assertThat(result.calls()).isEqualTo(1);
    }

    @Test
    void aPrefetchLeavesASmallBudgetToTheCallsThatAreNeeded() {
        Result result = run(
                1,
                u -> u[0],
                EIGHT.withMaxCalls(10),
                (g, context) -> context.prefetch(List.of(() -> g.values(points(0, 1)), () -> g.values(points(1, 7)))));
        assertThat(result.calls()).isEqualTo(1);
    }

    @Test
    void aPrefetchedPointWithoutAValueThrowsOnlyWhenItIsAskedFor() {
        Result result = run(1, u -> u[0] > 0 ? Double.NaN : 1, EIGHT, (g, context) -> {
            context.prefetch(List.of(() -> g.values(points(0, 1)), () -> g.values(points(1, 1))));
            assertThat(g.values(points(0, 1))).containsExactly(1);
            assertThatThrownBy(() -> g.values(points(1, 1))).isInstanceOf(NotANumberException.class);
        });
        assertThat(result.calls()).isEqualTo(2);
    }

    @Test
    void searchesInLockstepTakeTheRoundsOfTheLongest() {
        Result result = run(1, u -> u[0] / 2, EIGHT, (g, context) -> {
            List<Supplier<Double>> searches = IntStream.rangeClosed(1, 5)
                    .<Supplier<Double>>mapToObj(steps -> () -> {
                        double u = 1 + new RandomStream(context.nextSeed()).uniform();
                        double start = u;
                        for (int step = 0; step < steps; step++) {
                            u = g.value(new double[] {u});
                        }
                        return u / start;
                    })
                    .toList();
            assertThat(context.inLockstep(searches)).containsExactly(0.5, 0.25, 0.125, 0.0625, 0.03125);
        });
        assertThat(List.of(result.calls(), result.rounds())).containsExactly(15L, 5L);
    }

    @Test
    void aGradientOfARoundedModelSharesTheRoundOfItsValue() {
        Result result = run(2, u -> 3 - u[0] - 2 * u[1], EIGHT.with("precision", 1e-6), (g, context) -> {
            double[] u = {1, 1};
            context.prefetch(List.of(() -> g.value(u), () -> g.gradient(u)));
            assertThat(g.gradient(u)).containsExactly(new double[] {-1, -2}, within(1e-9));
        });
        assertThat(result.rounds()).isEqualTo(1);
    }
}

package io.betapoint.itests.analysis;

import static io.betapoint.itests.support.RunningProduct.beta;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.JavaLimitState;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Point;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.launcher.Betapoint;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The points of a slow model are shared among threads. 4 less the sum of 16 standard normals has beta = 1. */
class SlowModelIT {
    private static final Betapoint BETAPOINT = Betapoint.start();

    private final Set<Thread> callers = ConcurrentHashMap.newKeySet();
    private final AtomicInteger running = new AtomicInteger();
    private final AtomicInteger mostRunning = new AtomicInteger();

    @AfterAll
    static void stop() {
        BETAPOINT.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"form", "subset", "line-sampling", "monte-carlo"})
    void aMethodUsesTheThreadsAllowedAndGivesTheSameResult(String method) {
        Analysis analysis = method.equals("form")
                ? Analysis.of(method)
                : Analysis.of(method).withMaxCalls(1200);
        Result alone = analyze(JavaLimitState.of(SlowModelIT::margin), analysis.withThreads(1));
        Result shared = analyze(JavaLimitState.of(this::slowly), analysis.withThreads(3));
        assertThat(shared.pf()).isEqualTo(alone.pf());
        assertThat(shared.calls()).isEqualTo(alone.calls());
        assertThat(beta(shared)).isCloseTo(1, within(0.2));
        assertThat(callers).hasSizeGreaterThan(1);
        assertThat(mostRunning.get()).isLessThanOrEqualTo(3);
        assertThat(callers).filteredOn(Thread::isAlive).containsExactly(Thread.currentThread());
    }

    @Test
    void codeThatIsNotThreadSafeStaysOnOneThread() {
        analyze(
                JavaLimitState.of(this::slowly).notThreadSafe(),
                Analysis.of("form").withThreads(3));
        assertThat(callers).containsExactly(Thread.currentThread());
    }

    @Test
    void theFailureReportedIsTheFirst() {
        // Only differences away from the origin get here, by which time the model is known to be slow.
        JavaLimitState code = JavaLimitState.of(x -> {
            double g = slowly(x);
            double[] u = x.values();
            if (u[0] > 0.1 && Math.abs(Arrays.stream(u, 3, 16).sum() - 13 * u[0]) > 1e-7 && u[0] == u[1]) {
                throw new IllegalStateException(Arrays.toString(u));
            }
            return g;
        });
        Throwable alone = catchThrowable(() -> analyze(code, Analysis.of("form").withThreads(1)));
        assertThatThrownBy(() -> analyze(code, Analysis.of("form").withThreads(4)))
                .isInstanceOf(ModelFailedException.class)
                .hasMessage(alone.getMessage());
    }

    private static Result analyze(JavaLimitState code, Analysis analysis) {
        Problem problem = Problem.builder()
                .variable("u", "normal", Map.of("size", 16, "mean", 0, "std", 1))
                .limitState(code)
                .build();
        return BETAPOINT.reliability().analyze(problem, analysis);
    }

    private static double margin(Point x) {
        return 4 - Arrays.stream(x.values()).sum();
    }

    private double slowly(Point x) {
        callers.add(Thread.currentThread());
        mostRunning.accumulateAndGet(running.incrementAndGet(), Math::max);
        LockSupport.parkNanos(1_000_000);
        running.decrementAndGet();
        return margin(x);
    }
}

package io.betapoint.itests.framework;

import static io.betapoint.itests.support.RunningProduct.beta;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.JavaLimitState;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Point;
import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import io.betapoint.api.Result;
import io.betapoint.api.method.Solver;
import io.betapoint.itests.plugin.VersionedServices;
import io.betapoint.itests.support.ChildProcess;
import io.betapoint.itests.support.EmbeddingProgram;
import io.betapoint.itests.support.PluginJar;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.launcher.Betapoint;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Betapoint in a Java program. R - 2 S has beta = (300 - 2 * 100) / hypot(30, 2 * 20) = 2. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EmbeddingIT {
    private static final Betapoint BETAPOINT = Betapoint.start();
    private static final Reliability RELIABILITY = BETAPOINT.reliability();
    private static final Analysis FORM = Analysis.of("form");
    private static final Analysis ENDLESS = Analysis.of("monte-carlo").withSamples(Long.MAX_VALUE / 2);
    private static final JavaLimitState MARGIN = JavaLimitState.of(EmbeddingIT::margin);

    @AfterAll
    static void stop() {
        BETAPOINT.close();
    }

    private static double margin(Point x) {
        return x.get("R") - x.get("factor") * x.get("S", 1);
    }

    private static Problem problem(JavaLimitState code) {
        return Problem.builder()
                .constant("factor", 2)
                .variable("R", "normal", Map.of("mean", 300, "std", 30))
                .variable("S", "normal", Map.of("size", 1, "mean", 100, "std", 20))
                .limitState(code)
                .build();
    }

    @Test
    void aBatchGetsManyPointsAtOnceAndGivesTheSameResult() {
        AtomicInteger largest = new AtomicInteger();
        Problem batched = problem(JavaLimitState.ofBatch(points -> {
            largest.accumulateAndGet(points.size(), Math::max);
            double[] g = points.get("R");
            double[] load = points.get("S", 1);
            double[] factor = points.get("factor");
            Arrays.setAll(g, k -> g[k] - factor[k] * load[k]);
            assertThat(g[g.length - 1]).isEqualTo(margin(points.point(g.length - 1)));
            return g;
        }));
        assertThat(beta(RELIABILITY.analyze(batched, FORM))).isCloseTo(2, within(1e-9));
        Analysis sampling = Analysis.of("monte-carlo").withSamples(10_001);
        assertThat(RELIABILITY.analyze(batched, sampling).pf())
                .isEqualTo(RELIABILITY.analyze(problem(MARGIN), sampling).pf());
        assertThat(largest.get()).isGreaterThan(100);
    }

    @Test
    void aGradientSavesCallsUnlessTheModelIsABlackBox() {
        Problem exact = problem(MARGIN.withGradient(x -> new double[] {1, -x.get("factor")}));
        Result with = RELIABILITY.analyze(exact, FORM);
        Result without = RELIABILITY.analyze(exact, FORM.withBlackBox(true));
        assertThat(beta(with)).isCloseTo(2, within(1e-12));
        assertThat(with.gradientCalls()).isPositive();
        assertThat(without.gradientCalls()).isZero();
        assertThat(with.calls()).isLessThan(without.calls());
    }

    @Test
    void faultyCodeIsNamed() {
        assertThatThrownBy(() -> RELIABILITY.analyze(problem(JavaLimitState.ofBatch(points -> new double[0])), FORM))
                .hasMessageMatching("the limit state must return \\d+ numbers, but returned 0");
        assertThatThrownBy(() -> RELIABILITY.analyze(problem(MARGIN.withGradient(x -> new double[1])), FORM))
                .hasMessage("the gradient must return 2 numbers, but returned 1");
        assertThat(RELIABILITY.submit(problem(JavaLimitState.of(x -> 1 / (int) (x.get("R") - 300))), FORM))
                .failsWithin(java.time.Duration.ofMinutes(1))
                .withThrowableThat()
                .havingCause()
                .isInstanceOf(ModelFailedException.class)
                .withMessageContainingAll("by zero", "R = 300");
    }

    @Test
    void codeThatIsNotThreadSafeIsNeverEnteredTwice() {
        AtomicInteger inside = new AtomicInteger();
        Set<Thread> callers = ConcurrentHashMap.newKeySet();
        Problem fragile = problem(JavaLimitState.of(x -> {
                    assertThat(inside.incrementAndGet()).isOne();
                    callers.add(Thread.currentThread());
                    Thread.yield();
                    inside.decrementAndGet();
                    return margin(x);
                })
                .notThreadSafe());
        Analysis sampling = Analysis.of("monte-carlo").withSamples(20_000).withThreads(4);
        Result alone = RELIABILITY.analyze(fragile, sampling);
        assertThat(callers).containsExactly(Thread.currentThread());
        List<CompletableFuture<Result>> together = Stream.generate(() -> RELIABILITY.submit(fragile, sampling))
                .limit(3)
                .toList();
        assertThat(together).allSatisfy(future -> assertThat(future.join().pf()).isEqualTo(alone.pf()));
    }

    @Test
    void concurrentAnalysesKeepToTheirOwnProblems() {
        List<CompletableFuture<Result>> futures = IntStream.range(0, 100)
                .mapToObj(k -> RELIABILITY.submit(problem(MARGIN).define("factor", 1 + k / 100.0), FORM))
                .toList();
        for (int k = 0; k < futures.size(); k++) {
            double factor = 1 + k / 100.0;
            assertThat(beta(futures.get(k).join()))
                    .isCloseTo((300 - 100 * factor) / Math.hypot(30, 20 * factor), within(1e-8));
        }
    }

    @Test
    void aMonitorSeesProgressAndGetsTheEstimateSoFar() {
        AtomicBoolean seen = new AtomicBoolean();
        Result result = RELIABILITY
                .submit(problem(MARGIN), ENDLESS, new Monitor() {
                    @Override
                    public void progress(String stage, long done, long total) {
                        seen.set(done > 10_000 && done < total);
                    }

                    @Override
                    public boolean cancelled() {
                        return seen.get();
                    }
                })
                .join();
        assertThat(RunningProduct.codes(result)).contains("cancelled");
        assertThat(RunningProduct.pf(result)).isCloseTo(0.02275, withinPercentage(25));
    }

    @Test
    void cancellingTheFutureEndsItsThread() throws InterruptedException {
        CompletableFuture<Thread> worker = new CompletableFuture<>();
        CompletableFuture<Result> future = RELIABILITY.submit(
                problem(JavaLimitState.of(x -> {
                    worker.complete(Thread.currentThread());
                    return margin(x);
                })),
                ENDLESS.withThreads(1));
        Thread thread = worker.join();
        assertThat(future.cancel(false)).isTrue();
        thread.join(60_000);
        assertThat(thread.isAlive()).isFalse();
    }

    @Test
    void aHostsOwnServiceOutranksOursUntilItIsWithdrawn() {
        Problem line = RunningProduct.standard(1, "3 - u1");
        Analysis byName = FORM.withSolver("ihlrf");
        try (Betapoint.Registration own = BETAPOINT.register(
                Solver.class, "ihlrf", new VersionedServices.SecantSolver(Map.of("generation", 1)))) {
            assertThat(RELIABILITY.analyze(line, byName).services())
                    .anyMatch(service -> service.bundle().equals("host"));
        }
        assertThat(RELIABILITY.analyze(line, byName).services())
                .noneMatch(service -> service.bundle().equals("host"));
    }

    @Test
    void aClosedInstanceSaysSoAndLeavesAnotherRunning() {
        Betapoint second = Betapoint.start();
        Reliability stale = second.reliability();
        assertThat(second.read(RunningProduct.examplePath("cantilever")).name()).startsWith("Cantilever");
        second.close();
        second.close();
        assertThatThrownBy(() -> stale.analyze(problem(MARGIN), FORM)).hasMessage("Betapoint has been stopped");
        assertThatThrownBy(second::reliability).hasMessage("Betapoint has been stopped");
        assertThat(beta(RELIABILITY.analyze(problem(MARGIN), FORM))).isCloseTo(2, within(1e-9));
    }

    @Test
    void itPrintsNothingAndLeavesNoThreadOrFile(@TempDir Path folder) throws Exception {
        Path plugins = Files.createDirectory(folder.resolve("plugins"));
        Files.writeString(plugins.resolve("broken.jar"), "not a jar");
        Files.write(
                plugins.resolve("unlicensed.jar"), PluginJar.of(1, Map.of(), VersionedServices.FailingSolver.class));
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        List<String> launch = ChildProcess.commandLine(folder);
        String classPath = launch.get(launch.indexOf("-cp") + 1)
                + File.pathSeparator
                + RunningProduct.ROOT.resolve("itests/target/test-classes");
        RunningProduct.Outcome outcome = ChildProcess.run(
                folder,
                "",
                List.of(
                        launch.get(0),
                        "-Dsun.misc.unsafe.memory.access=allow",
                        "-Djava.io.tmpdir=" + temporary,
                        "-cp",
                        classPath,
                        EmbeddingProgram.class.getName(),
                        plugins.toString()));
        assertThat(outcome).isEqualTo(new RunningProduct.Outcome(0, "cancelled []" + System.lineSeparator(), ""));
        assertThat(temporary).isEmptyDirectory();
    }
}

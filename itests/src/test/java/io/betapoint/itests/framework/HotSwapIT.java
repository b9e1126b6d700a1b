package io.betapoint.itests.framework;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.BetapointException;
import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import io.betapoint.api.Result;
import io.betapoint.itests.support.PluginJar;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.launcher.Platform;
import java.io.ByteArrayInputStream;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.BundleWiring;

/** A bundle with a service of each kind is replaced while analyses use it. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HotSwapIT {
    private static final int SWAPS = 1000;
    private static final int ANALYSTS = 3;
    private static final long PAUSE_NANOS = 2_000_000;
    private static final Pattern CLEAR =
            Pattern.compile("'swapped' is installed|'swapped'.* (went away|replaced or removed|stop one of the two)");

    private final Platform platform = RunningProduct.start();
    private final Reliability reliability = platform.service(Reliability.class);
    private final Queue<WeakReference<ClassLoader>> loaders = new ConcurrentLinkedQueue<>();
    /** One result of each generation is kept, to show that a result does not retain its class loader. */
    private final Map<Integer, Result> results = new ConcurrentHashMap<>();

    private volatile boolean swapping = true;

    @AfterEach
    void stop() {
        swapping = false;
        platform.close();
    }

    @Test
    void aThousandSwapsGiveNoWrongResultAndLeaveNoClassLoader() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(ANALYSTS);
        List<Future<?>> analysts = Stream.<Future<?>>generate(() -> pool.submit(this::analyzeOnAndOn))
                .limit(ANALYSTS)
                .toList();
        pool.shutdown();
        Bundle bundle = install(1);
        for (int generation = 1; generation <= SWAPS && analysts.stream().noneMatch(Future::isDone); generation++) {
            // Wait for a result from each version, or the swaps might never overlap an analysis.
            while (!results.containsKey(generation) && analysts.stream().noneMatch(Future::isDone)) {
                Thread.sleep(1);
            }
            loaders.add(new WeakReference<>(bundle.adapt(BundleWiring.class).getClassLoader()));
            bundle = swap(bundle, generation + 1);
        }
        bundle.uninstall();
        swapping = false;
        for (Future<?> analyst : analysts) {
            analyst.get();
        }
        assertThat(loaders).hasSize(SWAPS);
        for (int attempt = 0; attempt < 50 && !loaders.isEmpty(); attempt++) {
            System.gc();
            Thread.sleep(100);
            loaders.removeIf(loader -> loader.refersTo(null));
        }
        assertThat(loaders).as("class loaders that are still reachable").isEmpty();
        assertThat(results).hasSizeGreaterThanOrEqualTo(SWAPS);
    }

    @Test
    void aRunWhoseBundleStopsFinishesOnThatVersion() throws Exception {
        Bundle first = install(1);
        CountDownLatch begun = new CountDownLatch(1);
        CompletableFuture<Void> swapped = new CompletableFuture<>();
        Problem waiting = RunningProduct.standard(1)
                .limitState(x -> {
                    begun.countDown();
                    swapped.join();
                    return 3 - x.get("u1");
                })
                .build();
        CompletableFuture<Result> run = reliability.submit(waiting, PluginJar.ANALYSIS);
        begun.await();
        first.stop();
        install(2);
        swapped.complete(null);
        assertThat(run.get().figures()).containsEntry("method", 1.0).containsEntry("reduction", 1.0);
        assertThat(reliability.analyze(waiting, PluginJar.ANALYSIS).figures()).containsEntry("method", 2.0);
    }

    private void analyzeOnAndOn() {
        while (swapping) {
            try {
                Result result = reliability.analyze(PluginJar.PROBLEM, PluginJar.ANALYSIS);
                int generation = result.figures().get("method").intValue();
                assertThat(RunningProduct.beta(result)).isEqualTo(3);
                assertThat(result.figures().get("reduction")).isEqualTo(generation);
                assertThat(result.services())
                        .filteredOn(service -> service.name().equals("swapped"))
                        .hasSize(5)
                        .allMatch(service -> service.version().equals(generation + ".0.0"));
                results.putIfAbsent(generation, result);
            } catch (BetapointException e) {
                assertThat(CLEAR.matcher(e.getMessage()).find())
                        .as(e.getMessage())
                        .isTrue();
            }
            // Pause, so that the analysing threads leave the swapping thread some processor time.
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }

    /** Rotates through three ways to swap: update in place, uninstall then install, and install then uninstall. */
    private Bundle swap(Bundle old, int generation) throws BundleException {
        if (generation % 3 == 0) {
            old.update(new ByteArrayInputStream(PluginJar.of(generation)));
            return old;
        }
        if (generation % 3 == 1) {
            old.uninstall();
            return install(generation);
        }
        Bundle next = install(generation);
        old.uninstall();
        return next;
    }

    private Bundle install(int generation) throws BundleException {
        Bundle bundle = platform.context()
                .installBundle("generation:" + generation, new ByteArrayInputStream(PluginJar.of(generation)));
        bundle.start();
        return bundle;
    }
}

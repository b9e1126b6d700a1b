package io.betapoint.itests.support;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.launcher.Betapoint;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;

/** Closes an embedded Betapoint during an analysis, then prints how that ended and which threads remain. */
public final class EmbeddingProgram {
    private EmbeddingProgram() {}

    public static void main(String[] arguments) throws InterruptedException {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        CountDownLatch begun = new CountDownLatch(1);
        CompletableFuture<Result> endless;
        try (Betapoint betapoint =
                Betapoint.builder().watch(Path.of(arguments[0])).start()) {
            betapoint.reliability().services();
            Problem problem = Problem.builder()
                    .variable("u", "normal", Map.of("mean", 0, "std", 1))
                    .limitState(x -> {
                        begun.countDown();
                        return 3 - x.get("u");
                    })
                    .build();
            endless = betapoint
                    .reliability()
                    .submit(
                            problem,
                            Analysis.of("monte-carlo")
                                    .withSamples(Long.MAX_VALUE / 2)
                                    .withThreads(2));
            begun.await();
        }
        List<String> left = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !before.contains(thread))
                .map(Thread::getName)
                .toList();
        System.out.println(endless.getNow(null).warnings().get(0).code() + " " + left);
    }
}

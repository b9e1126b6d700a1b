package io.betapoint.executor.local;

import io.betapoint.api.Service;
import io.betapoint.api.model.Executor;
import io.betapoint.api.model.Job;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** Runs calls on this machine, as many at once as the analysis has threads. */
@Component(property = {Service.NAME + "=local", Service.DEFAULT + "=true"})
public final class LocalExecutor implements Executor {
    @Override
    public String summary() {
        return "Calls on this machine, as many at once as --threads allows";
    }

    @Override
    public boolean isRemote() {
        return false;
    }

    @Override
    public Session open(Job job) {
        return requests -> run(requests, job);
    }

    private static void run(List<String> requests, Job job) {
        AtomicInteger next = new AtomicInteger();
        Runnable work = () -> {
            try {
                for (int k; !job.hasFailed() && (k = next.getAndIncrement()) < requests.size(); ) {
                    job.runHere(requests.get(k));
                }
            } finally {
                // After an exception, the other threads finish their current call and take no more.
                next.set(requests.size());
            }
        };
        CompletableFuture<Void> all =
                CompletableFuture.allOf(IntStream.range(0, Math.min(job.threads(), requests.size()))
                        .mapToObj(k -> CompletableFuture.runAsync(
                                work, task -> new Thread(task, "betapoint-call-" + k).start()))
                        .toArray(CompletableFuture<?>[]::new));
        try {
            all.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            try {
                job.checkCancelled();
            } finally {
                // Wait even when cancelled, since no call may outlive the analysis.
                all.exceptionally(stopped -> null).join();
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }
}

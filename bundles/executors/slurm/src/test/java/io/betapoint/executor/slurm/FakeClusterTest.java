package io.betapoint.executor.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Analysis;
import io.betapoint.fixtures.ScriptedJob;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of a client on a {@link FakeSlurm} have in common. */
@Timeout(60)
abstract class FakeClusterTest {
    final FakeSlurm slurm = new FakeSlurm();
    final Map<String, String> environment = new HashMap<>();
    private final List<WorkerPools> clients = new ArrayList<>();

    @TempDir
    Path root;

    Analysis options = Analysis.defaults();

    /** How much faster than the real one the client's clock runs. */
    long speed = 50;

    @AfterEach
    void stop() throws Exception {
        slurm.stop();
        for (WorkerPools client : clients) {
            client.leaveUnfinished();
        }
    }

    ScriptedJob job() {
        return new ScriptedJob(options.withOption("folder", root.toString()), (job, request) -> {});
    }

    WorkerPools client() {
        PoolSettings settings = PoolSettings.of(job(), List.of("betapoint"), environment);
        slurm.idleSeconds = settings.idleSeconds();
        long origin = System.nanoTime();
        clients.add(new WorkerPools(new Cluster(settings, slurm, () -> speed * (System.nanoTime() - origin))));
        return clients.get(clients.size() - 1);
    }

    static List<String> requests(String prefix, int count) {
        return IntStream.range(0, count).mapToObj(k -> prefix + k).toList();
    }

    /** Runs a round, and checks that each request got its own reply. */
    static void round(WorkerPools client, ScriptedJob job, String prefix, int count) {
        new SlurmSession(job, client).run(requests(prefix, count));
        requests(prefix, count)
                .forEach(request ->
                        assertThat(job.replies()).containsEntry(request, job.description() + ": " + request));
    }

    /** Runs an analysis of one round. */
    ScriptedJob analysis(int count) throws IOException {
        ScriptedJob job = job();
        try (WorkerPools client = client()) {
            round(client, job, "a", count);
        }
        return job;
    }

    /** Gives up when the thread is interrupted, which is how a task is killed and a test times out. */
    static void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new IllegalStateException("interrupted");
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
        }
    }
}

package io.betapoint.executor.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Monitor;
import io.betapoint.api.model.Worker;
import io.betapoint.executor.slurm.RequestQueue.History;
import io.betapoint.executor.slurm.RequestQueue.Ticket;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The shared folder, and a task that has no client. */
@Timeout(60)
class PoolFolderTest {
    private static final Worker ECHO = (description, requests, replies, monitor) ->
            requests.forEachRemaining(request -> replies.accept(description + " " + request));

    private PoolFolder pool;
    private BatchFolder batch;

    @BeforeEach
    void write(@TempDir Path root) throws IOException {
        pool = PoolFolder.in(root, "");
        batch = pool.writeBatch(0, "job", List.of("a", "b", "c"));
        for (int k = 0; k < 3; k++) {
            pool.queue().offer(new Ticket(batch.name(), k, History.NEW));
        }
    }

    private int runTask(String... words) {
        PrintWriter ignored = new PrintWriter(new StringWriter());
        List<String> arguments = Stream.concat(
                        Stream.of(TaskCommand.NAME, pool.folder().toString()), Stream.of(words))
                .toList();
        return new TaskCommand(ECHO).execute(arguments, ignored, ignored, Monitor.NONE);
    }

    @Test
    void aTaskWhoseClientWasKilledFinishesTheRequestsAndEnds() throws IOException {
        AtomicLong clock = new AtomicLong();
        RequestTaker taker = new RequestTaker(
                pool, "7_0", Optional.of(1_000_000L), Monitor.NONE, () -> clock.addAndGet(TimeUnit.SECONDS.toNanos(1)));
        new TaskRequests(pool, taker).serve(ECHO, Monitor.NONE);
        assertThat(batch.answered()).containsExactly(0, 1, 2);
        assertThat(batch.reply(2)).isEqualTo("job c");
        assertThat(pool.retiredTasks()).containsExactly("7_0");
    }

    @Test
    void aRequeuedTaskTakesUpTheRequestThatItHeld() throws IOException {
        assertThat(pool.queue().claim(new Ticket(batch.name(), 1, History.NEW), "7_0", true))
                .isPresent();
        assertThat(runTask("8_0", "0")).isZero();
        assertThat(batch.answered()).containsExactly(0, 2);
        assertThat(runTask("7_0", "0")).isZero();
        assertThat(batch.answered()).containsExactly(0, 1, 2);
    }

    @Test
    void badArgumentsGetNoReply() throws IOException {
        assertThat(List.of(runTask(), runTask("_"), runTask("7", "-1"), runTask("7", "1", "2")))
                .containsOnly(2);
        assertThat(batch.answered()).isEmpty();
    }

    @Test
    void unfinishedBatchesAndRepliesAndThoseOfOtherJobsAreNotSeen() throws IOException {
        Files.delete(pool.writeBatch(1, "job", List.of("d")).folder().resolve("requests"));
        pool.writeBatch(2, "another job", List.of("a"));
        Files.writeString(batch.folder().resolve("replies/0.partial"), "jo");
        assertThat(pool.batchesOf("job")).containsExactly(batch);
        assertThat(batch.answered()).isEmpty();
    }

    @Test
    void oneClientAtATimeHoldsAPool() throws IOException {
        PoolLock first = PoolLock.on(pool).orElseThrow();
        assertThat(PoolLock.on(pool)).isEmpty();
        first.release();
        Optional<PoolLock> second = PoolLock.on(pool);
        assertThat(second).isPresent();
        second.orElseThrow().release();
    }
}

package io.betapoint.executor.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Monitor;
import io.betapoint.api.model.Worker;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchFolderTest {
    @TempDir
    Path folder;

    private BatchFolder written() throws IOException {
        BatchFolder batch = BatchFolder.in(folder);
        batch.write("job", List.of("a", "b", "c", "d", "e"));
        return batch;
    }

    private static int runTask(BatchFolder batch, String tasks, String task) {
        Worker worker = (description, requests, replies, monitor) ->
                requests.forEachRemaining(request -> replies.accept(description + " " + request));
        PrintWriter ignored = new PrintWriter(new StringWriter());
        return new TaskCommand(worker)
                .execute(
                        List.of(TaskCommand.NAME, batch.folder().toString(), tasks, task),
                        ignored,
                        ignored,
                        Monitor.NONE);
    }

    @Test
    void aTaskAnswersEveryNthRequest() throws IOException {
        BatchFolder batch = written();
        assertThat(runTask(batch, "3", "1")).isZero();
        assertThat(batch.answered()).containsExactly(1, 4);
        assertThat(batch.reply(4)).isEqualTo("job e");
    }

    @Test
    void aStoppedBatchOrABadTaskCountGetsNoReply() throws IOException {
        BatchFolder batch = written();
        assertThat(runTask(batch, "0", "0")).isEqualTo(2);
        batch.stop();
        assertThat(runTask(batch, "1", "0")).isZero();
        assertThat(batch.answered()).isEmpty();
    }

    @Test
    void unfinishedBatchesAndRepliesAreNotSeen() throws IOException {
        BatchFolder.in(folder);
        BatchFolder batch = written();
        Files.writeString(batch.folder().resolve("replies/0.partial"), "jo");
        assertThat(BatchFolder.allIn(folder)).containsExactly(batch);
        assertThat(batch.answered()).isEmpty();
    }

    @Test
    void oneClientAtATimeHoldsABatch() throws IOException {
        BatchFolder batch = written();
        BatchLock first = BatchLock.on(batch).orElseThrow();
        assertThat(BatchLock.on(batch)).isEmpty();
        first.release();
        Optional<BatchLock> second = BatchLock.on(batch);
        assertThat(second).isPresent();
        second.orElseThrow().release();
    }
}

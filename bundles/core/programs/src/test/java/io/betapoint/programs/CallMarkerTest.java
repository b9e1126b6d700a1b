package io.betapoint.programs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CallMarkerTest {
    @TempDir
    Path calls;

    @Test
    void theFoldersOfARunningAndOfAFailedCallStay() throws IOException {
        CallFolder running = CallFolder.in(calls, 100);
        CallFolder failed = CallFolder.in(calls, 100);
        failed.end(true);
        CallMarker.deleteAbandoned(calls);
        assertThat(running.path()).exists();
        assertThat(failed.path()).exists();
        running.end(false);
        assertThat(calls.toFile().list())
                .containsExactly(String.valueOf(failed.path().getFileName()));
    }

    @Test
    void anotherMachinesFolderIsDeletedOnceItsMarkerHasGoneUntouched() throws IOException {
        Path folder = Files.createDirectory(calls.resolve("call-1"));
        Files.writeString(folder.resolve("stdout"), "step 1");
        Path marker = Files.createFile(calls.resolve("call-1.4711@another-node.running"));
        CallMarker.deleteAbandoned(calls);
        assertThat(folder).exists();
        Files.setLastModifiedTime(marker, FileTime.from(Instant.now().minus(Duration.ofHours(2))));
        CallMarker.deleteAbandoned(calls);
        assertThat(calls).isEmptyDirectory();
    }
}

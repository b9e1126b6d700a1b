package io.betapoint.coordinator.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import io.betapoint.api.model.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    private static final List<CallRecord> CALLS = List.of(
            new CallRecord(
                    new double[] {0.1, -2e-300}, false, "", Reply.of(new double[] {1.0 / 3}, new double[] {1e-6})),
            new CallRecord(
                    new double[] {1, 2},
                    true,
                    "",
                    Reply.of(new double[] {5}, new double[] {1}).withGradients(new double[][] {{1, Double.NaN}})),
            new CallRecord(new double[] {3, 4}, false, "limits", Reply.failed("100%09\tsure\r\n\u00e9")));

    @TempDir
    Path folder;

    private Journal open() {
        Journal journal = new Journal(
                new ModelVersions(List.of(Map.of("command", "1")), Optional.empty(), new RepeatedCalls()),
                Optional.of("limits"),
                new MadeCalls());
        journal.attach(folder.resolve("j"), Place.NONE);
        return journal;
    }

    private byte[] whole() throws IOException {
        try (Journal journal = open()) {
            journal.add(CALLS);
        }
        return Files.readAllBytes(folder.resolve("j"));
    }

    /** Those that are found, each of which must be exactly what was added. */
    private static List<CallRecord> found(Journal journal) {
        List<CallRecord> found = CALLS.stream()
                .filter(call -> journal.find(call.key()).isPresent())
                .toList();
        found.forEach(call -> assertThat(journal.find(call.key()).orElseThrow())
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(call.reply()));
        return found;
    }

    @Test
    void aFileCutAtAnyByteKeepsItsWholeRecordsAndTakesNewOnes() throws IOException {
        byte[] whole = whole();
        for (int length = 0; length <= whole.length; length++) {
            Files.write(folder.resolve("j"), Arrays.copyOf(whole, length));
            long lines = IntStream.range(0, Math.min(length + 1, whole.length))
                    .filter(k -> whole[k] == '\n')
                    .count();
            try (Journal journal = open()) {
                List<CallRecord> found = found(journal);
                assertThat(found).hasSize((int) Math.max(0, lines - 2));
                journal.add(CALLS.subList(found.size(), CALLS.size()));
            }
            try (Journal journal = open()) {
                assertThat(found(journal)).isEqualTo(CALLS);
            }
        }
    }

    @Test
    void aDamagedRecordIsNamedAndCostsNoOther() throws IOException {
        whole();
        Files.writeString(
                folder.resolve("j"), Files.readString(folder.resolve("j")).replace("0.3333", "0.3334"));
        try (Journal journal = open()) {
            assertThat(found(journal)).isEqualTo(CALLS.subList(1, 3));
            assertThat(journal.notes()).anyMatch(note -> note.contains("1 torn or damaged record"));
        }
    }

    @Test
    void aLaterFormatIsRefused() throws IOException {
        Files.writeString(folder.resolve("j"), "betapoint-journal 2\n");
        assertThatThrownBy(this::open).isInstanceOf(BadInputException.class).hasMessageContaining("later version");
    }

    /** The sample has each kind of record, and was written from the manual's description of the format. */
    @Test
    void aKeptJournalOfFormatOneIsRead() throws IOException {
        Files.copy(Path.of("src/test/resources/journal-format-1.txt"), folder.resolve("j"));
        try (Journal journal = open()) {
            assertThat(found(journal)).isEqualTo(CALLS);
        }
    }
}

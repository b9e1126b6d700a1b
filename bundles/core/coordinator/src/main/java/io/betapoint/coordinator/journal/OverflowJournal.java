package io.betapoint.coordinator.journal;

import io.betapoint.numerics.Digest;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Saves records in the temporary folder when the journal's own disk is full, and moves them to the journal when that is
 * next opened.
 */
final class OverflowJournal {
    private OverflowJournal() {}

    private static Path folder() {
        return Path.of(System.getProperty("java.io.tmpdir"));
    }

    private static String prefix(JournalFile journal) {
        return "betapoint-rescue-" + new Digest().add(journal.path().toString()).text() + "-";
    }

    /**
     * Saves the records, and returns the end of an error message that says where. If that fails too, the message holds
     * the records themselves.
     */
    static String save(JournalFile journal, List<String> records) {
        try (JournalFile spare = JournalFile.open(Files.createTempFile(folder(), prefix(journal), ".journal"))) {
            spare.append(records);
            return "; what it lacks is in " + spare.path() + ", and the next run takes it from there";
        } catch (IOException e) {
            return "; once it has room, add these lines to it:\n\n" + JournalFile.withChecksums(records);
        }
    }

    static void restore(JournalFile journal) throws IOException {
        for (Path path : saved(journal)) {
            List<String> records = new ArrayList<>();
            try (JournalFile spare = JournalFile.open(path)) {
                spare.read(0, records::add, () -> {});
            }
            journal.append(records);
            Files.deleteIfExists(path);
        }
    }

    private static List<Path> saved(JournalFile journal) {
        List<Path> saved = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder(), prefix(journal) + "*")) {
            for (Path path : files) {
                // Anyone may write to the temporary folder, so trust only files that belong to the journal's owner.
                if (Files.getOwner(path, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(journal.path()))) {
                    saved.add(path);
                }
            }
            return saved;
        } catch (IOException noFolder) {
            return saved;
        }
    }
}

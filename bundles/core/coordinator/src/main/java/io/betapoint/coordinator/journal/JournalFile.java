package io.betapoint.coordinator.journal;

import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.zip.CRC32;

/**
 * A file of checksummed lines that only ever grows, and that several processes may share. It does without NIO's reads
 * and writes, since an interrupt would close their channel.
 */
final class JournalFile implements AutoCloseable {
    private static final String MAGIC = "betapoint-journal ";
    private static final String HEADER = MAGIC + "1\n";
    private static final int CHECKSUM = 8;
    private static final int BUFFER = 1 << 16;

    /** Locks lie far past the end, where they hinder no reader. The first is the writers'. */
    private static final long LOCKS = 1L << 61;

    /** Closing any handle of a file drops all of this process's locks on it, so its analyses share one. */
    private static final Map<Path, JournalFile> OPEN = new HashMap<>();

    private final Path path;
    private final RandomAccessFile file;
    private final FileOutputStream end;
    private int users;

    private JournalFile(Path path) throws IOException {
        this.path = path;
        file = new RandomAccessFile(path.toFile(), "rw");
        end = new FileOutputStream(path.toFile(), true);
    }

    static JournalFile open(Path given) throws IOException {
        if (!Files.exists(given)) {
            Files.createDirectories(
                    Objects.requireNonNull(given.toAbsolutePath().getParent())
                            .normalize()
                            .toFile()
                            .getCanonicalFile()
                            .toPath());
        } else if (!Files.isRegularFile(given)) {
            throw new IOException("it is not a plain file");
        }
        Path path = given.toFile().getCanonicalFile().toPath();
        JournalFile journal;
        synchronized (OPEN) {
            journal = OPEN.containsKey(path) ? OPEN.get(path) : new JournalFile(path);
            OPEN.put(path, journal);
            journal.users++;
        }
        try {
            journal.begin();
            return journal;
        } catch (IOException e) {
            journal.close();
            throw e;
        }
    }

    Path path() {
        return path;
    }

    /** Writes as much of the header as is missing, and leaves any other kind of file as it is. */
    private synchronized void begin() throws IOException {
        Lock lock = lock(0, () -> {});
        try (lock) {
            byte[] start = new byte[(int) Math.min(file.length(), HEADER.length())];
            file.seek(0);
            file.readFully(start);
            String found = new String(start, StandardCharsets.ISO_8859_1);
            if (!HEADER.startsWith(found)) {
                throw new IOException(
                        found.startsWith(MAGIC)
                                ? "it has the format of a later version of Betapoint"
                                : "it is another kind of file");
            }
            if (!found.equals(HEADER)) {
                end.write(HEADER.substring(found.length()).getBytes(StandardCharsets.UTF_8));
                end.getFD().sync();
                syncFolder();
            }
        }
    }

    /** A new file's name must reach the disk too. Returns whether this system can be asked for that. */
    private boolean syncFolder() {
        try (FileChannel folder = FileChannel.open(Objects.requireNonNull(path.getParent()), StandardOpenOption.READ)) {
            folder.force(true);
            return true;
        } catch (IOException unsupported) {
            return false;
        }
    }

    /** The records as the file holds them. */
    static String sealed(List<String> records) {
        return records.stream()
                .map(record -> checksum(record) + " " + record + "\n")
                .collect(Collectors.joining());
    }

    private static String checksum(String record) {
        CRC32 crc = new CRC32();
        crc.update(record.getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }

    /** Returns once the records are on the disk. */
    synchronized void append(List<String> records) throws IOException {
        Lock lock = lock(0, () -> {});
        try (lock) {
            file.seek(Math.max(0, file.length() - 1));
            // A torn record stays, and is ended so that it cannot spoil the next.
            end.write(((file.read() == '\n' ? "" : "\n") + sealed(records)).getBytes(StandardCharsets.UTF_8));
        }
        end.getFD().sync();
    }

    /**
     * Hands on the sound records from an offset on, and returns the offset after the last line end. A last record that
     * lacks only its line end is handed on too, and so again by the next read.
     */
    synchronized long read(long from, Consumer<String> records, Runnable damaged) throws IOException {
        long position = Math.max(from, HEADER.length());
        long done = position;
        if (position >= file.length()) {
            return done;
        }
        byte[] buffer = new byte[(int) Math.min(BUFFER, file.length() - position)];
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        file.seek(position);
        for (int count = file.read(buffer); count > 0; position += count, count = file.read(buffer)) {
            int start = 0;
            for (int k = 0; k < count; k++) {
                if (buffer[k] == '\n') {
                    line.write(buffer, start, k - start);
                    unsealed(line).ifPresentOrElse(records, damaged);
                    line.reset();
                    start = k + 1;
                    done = position + start;
                }
            }
            line.write(buffer, start, count - start);
        }
        unsealed(line).ifPresent(records);
        return done;
    }

    private static Optional<String> unsealed(ByteArrayOutputStream bytes) {
        String line = bytes.toString(StandardCharsets.UTF_8);
        return Optional.of(line)
                .filter(text -> text.length() > CHECKSUM)
                .map(text -> text.substring(CHECKSUM + 1))
                .filter(record -> line.startsWith(checksum(record)));
    }

    /** Waits for a numbered lock, which the system releases if its holder dies. Some file systems have none. */
    Lock lock(long number, Runnable checkCancelled) {
        for (long pause = 100_000; ; pause = Math.min(2 * pause, 50_000_000)) {
            try {
                FileLock lock = file.getChannel().tryLock(LOCKS + number, 1, false);
                if (lock != null) {
                    return lock::release;
                }
            } catch (OverlappingFileLockException heldInThisProcess) {
                checkCancelled.run();
            } catch (IOException unsupported) {
                return () -> {};
            }
            checkCancelled.run();
            LockSupport.parkNanos(pause);
        }
    }

    @Override
    public void close() throws IOException {
        synchronized (OPEN) {
            if (--users == 0) {
                OPEN.remove(path);
                try (file) {
                    end.close();
                }
            }
        }
    }

    /** A lock that is held. */
    interface Lock extends AutoCloseable {
        @Override
        void close() throws IOException;
    }
}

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
 * An append-only file of checksummed lines that several processes may share. It avoids NIO's reads and writes, since an
 * interrupt would close their channel.
 */
final class JournalFile implements AutoCloseable {
    private static final String MAGIC = "betapoint-journal ";
    private static final String HEADER = MAGIC + "1\n";
    private static final int CHECKSUM_DIGITS = 8;
    private static final int BUFFER_BYTES = 1 << 16;

    /** Locks are taken on bytes far past the end of the file, where they block no reader. Lock 0 guards appending. */
    private static final long LOCK_OFFSET = 1L << 61;

    /**
     * Analyses in one process share one instance for each file, since closing any handle of a file releases all of the
     * process's locks on it.
     */
    private static final Map<Path, JournalFile> OPEN = new HashMap<>();

    /** The first wait for a lock is short, since most are held for one write. It then doubles. */
    private static final long MIN_LOCK_PAUSE_NANOS = 100_000;

    /** A lock may be held for a whole model call. This keeps polling cheap and cancellation prompt. */
    private static final long MAX_LOCK_PAUSE_NANOS = 50_000_000;

    private final Path path;
    private final RandomAccessFile file;
    private final FileOutputStream appender;
    private int users;

    private JournalFile(Path path) throws IOException {
        this.path = path;
        file = new RandomAccessFile(path.toFile(), "rw");
        appender = new FileOutputStream(path.toFile(), true);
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
            journal.writeHeader();
            return journal;
        } catch (IOException e) {
            journal.close();
            throw e;
        }
    }

    Path path() {
        return path;
    }

    /** Completes a missing or torn header. Any other kind of file is refused and left unchanged. */
    private synchronized void writeHeader() throws IOException {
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
                appender.write(HEADER.substring(found.length()).getBytes(StandardCharsets.UTF_8));
                appender.getFD().sync();
                syncFolder();
            }
        }
    }

    /** Syncs the folder, so that a new file's name survives a crash. Returns false on a system that cannot do so. */
    private boolean syncFolder() {
        try (FileChannel folder = FileChannel.open(Objects.requireNonNull(path.getParent()), StandardOpenOption.READ)) {
            folder.force(true);
            return true;
        } catch (IOException unsupported) {
            return false;
        }
    }

    /** The records as the file holds them. */
    static String withChecksums(List<String> records) {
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
            // End a torn last record with a newline, so that it does not run into the new one.
            appender.write(
                    ((file.read() == '\n' ? "" : "\n") + withChecksums(records)).getBytes(StandardCharsets.UTF_8));
        }
        appender.getFD().sync();
    }

    /**
     * Passes on the intact records from an offset, and returns the offset after the last newline. A last record that
     * lacks only its newline is passed on too, and again by the next read.
     */
    synchronized long read(long from, Consumer<String> records, Runnable damaged) throws IOException {
        long position = Math.max(from, HEADER.length());
        long done = position;
        if (position >= file.length()) {
            return done;
        }
        byte[] buffer = new byte[(int) Math.min(BUFFER_BYTES, file.length() - position)];
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        file.seek(position);
        for (int count = file.read(buffer); count > 0; position += count, count = file.read(buffer)) {
            int start = 0;
            for (int k = 0; k < count; k++) {
                if (buffer[k] == '\n') {
                    line.write(buffer, start, k - start);
                    verified(line).ifPresentOrElse(records, damaged);
                    line.reset();
                    start = k + 1;
                    done = position + start;
                }
            }
            line.write(buffer, start, count - start);
        }
        verified(line).ifPresent(records);
        return done;
    }

    private static Optional<String> verified(ByteArrayOutputStream bytes) {
        String line = bytes.toString(StandardCharsets.UTF_8);
        return Optional.of(line)
                .filter(text -> text.length() > CHECKSUM_DIGITS)
                .map(text -> text.substring(CHECKSUM_DIGITS + 1))
                .filter(record -> line.startsWith(checksum(record)));
    }

    /**
     * Waits for a numbered lock, which the operating system releases if its holder dies. On a file system without locks
     * it returns at once.
     */
    Lock lock(long number, Runnable checkCancelled) {
        for (long pause = MIN_LOCK_PAUSE_NANOS; ; pause = Math.min(2 * pause, MAX_LOCK_PAUSE_NANOS)) {
            try {
                FileLock lock = file.getChannel().tryLock(LOCK_OFFSET + number, 1, false);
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
                    appender.close();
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

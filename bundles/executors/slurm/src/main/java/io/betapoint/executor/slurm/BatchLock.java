package io.betapoint.executor.slurm;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A client's exclusive lock on a batch. It is released when the client's process ends, and a restarted client can then
 * take the batch over.
 */
final class BatchLock {
    /**
     * The batches that this process has locked. Closing a second handle on a lock file would release its lock, so none
     * is opened.
     */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final BatchFolder batch;
    private final RandomAccessFile file;

    private BatchLock(BatchFolder batch, RandomAccessFile file) {
        this.batch = batch;
        this.file = file;
    }

    /** Locks a batch. Empty while another client holds it. */
    static Optional<BatchLock> on(BatchFolder batch) throws IOException {
        if (!HELD.add(batch.folder())) {
            return Optional.empty();
        }
        BatchLock lock;
        try {
            lock = new BatchLock(
                    batch, new RandomAccessFile(batch.folder().resolve("lock").toFile(), "rw"));
        } catch (IOException e) {
            HELD.remove(batch.folder());
            throw e;
        }
        if (lock.lock()) {
            return Optional.of(lock);
        }
        lock.release();
        return Optional.empty();
    }

    private boolean lock() {
        try {
            return file.getChannel().tryLock() != null;
        } catch (IOException unsupported) {
            // Some cluster file systems have no locks. Two clients at once may then send a call twice.
            return true;
        }
    }

    void release() throws IOException {
        try {
            file.close();
        } finally {
            HELD.remove(batch.folder());
        }
    }
}

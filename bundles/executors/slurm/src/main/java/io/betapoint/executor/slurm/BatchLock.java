package io.betapoint.executor.slurm;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A client's hold on a batch. It ends with the client's process, and another may then take the batch over. */
final class BatchLock {
    /** Even to try a lock that this process holds would release it. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final BatchFolder batch;
    private final RandomAccessFile file;

    private BatchLock(BatchFolder batch, RandomAccessFile file) {
        this.batch = batch;
        this.file = file;
    }

    /** Empty while another client has the batch. */
    static Optional<BatchLock> on(BatchFolder batch) throws IOException {
        if (!HELD.add(batch.folder())) {
            return Optional.empty();
        }
        BatchLock claim;
        try {
            claim = new BatchLock(
                    batch, new RandomAccessFile(batch.folder().resolve("lock").toFile(), "rw"));
        } catch (IOException e) {
            HELD.remove(batch.folder());
            throw e;
        }
        if (claim.lock()) {
            return Optional.of(claim);
        }
        claim.release();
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

package io.betapoint.executor.slurm;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A client's exclusive lock on a pool. It is released when the client's process ends, and a restarted client can then
 * take the pool over.
 */
final class PoolLock {
    /**
     * The pools that this process has locked. Closing a second handle on a lock file would release its lock, so none
     * is opened.
     */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final PoolFolder pool;
    private final RandomAccessFile file;

    private PoolLock(PoolFolder pool, RandomAccessFile file) {
        this.pool = pool;
        this.file = file;
    }

    /** Locks a pool. Empty while another client holds it. */
    static Optional<PoolLock> on(PoolFolder pool) throws IOException {
        if (!HELD.add(pool.folder())) {
            return Optional.empty();
        }
        PoolLock lock;
        try {
            lock = new PoolLock(
                    pool, new RandomAccessFile(pool.folder().resolve("lock").toFile(), "rw"));
        } catch (IOException e) {
            HELD.remove(pool.folder());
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
            HELD.remove(pool.folder());
        }
    }
}

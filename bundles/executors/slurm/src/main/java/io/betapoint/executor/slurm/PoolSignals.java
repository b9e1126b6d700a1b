package io.betapoint.executor.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;

/**
 * What a pool's client and tasks tell all its tasks. Each signal is the name of an empty file, so one listing reads
 * them all, and no cached content or clock of another machine is involved.
 */
record PoolSignals(Path folder) {
    private static final String RELEASED = "released";
    private static final String STOPPED = "stopped";
    private static final String HEARTBEAT = "heartbeat-";
    private static final String TIME_LIMIT = "limit-";
    private static final String LONGEST_CALL = "longest-";

    /** Tells the tasks to end once no request is waiting. */
    void release() throws IOException {
        SharedFiles.mark(folder.resolve(RELEASED));
    }

    /** Tells the tasks to end after their current call. */
    void stop() throws IOException {
        SharedFiles.mark(folder.resolve(STOPPED));
    }

    void beat(long count) throws IOException {
        SharedFiles.mark(folder.resolve(HEARTBEAT + count));
        Files.deleteIfExists(folder.resolve(HEARTBEAT + (count - 1)));
    }

    void publishTimeLimit(long seconds) throws IOException {
        SharedFiles.mark(folder.resolve(TIME_LIMIT + seconds));
    }

    void publishLongestCall(long seconds) throws IOException {
        SharedFiles.mark(folder.resolve(LONGEST_CALL + seconds));
    }

    Reading read() throws IOException {
        List<String> names = SharedFiles.names(folder);
        return new Reading(
                names.contains(RELEASED),
                names.contains(STOPPED),
                numbers(names, HEARTBEAT).max().orElse(0),
                numbers(names, TIME_LIMIT).min(),
                numbers(names, LONGEST_CALL).max().orElse(0));
    }

    private static LongStream numbers(List<String> names, String prefix) {
        return names.stream()
                .filter(name -> name.matches(prefix + "\\d{1,18}"))
                .mapToLong(name -> Long.parseLong(name.substring(prefix.length())));
    }

    /** The signals at one moment. */
    record Reading(
            boolean released, boolean stopped, long heartbeat, OptionalLong limitSeconds, long longestCallSeconds) {}
}

package io.betapoint.executor.slurm;

import io.betapoint.numerics.Digest;
import io.betapoint.programs.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The shared folder of one pool of tasks: its batches, its queue, its signals and the tasks' logs. */
record PoolFolder(Path folder) {
    /** The digit is the version of the folder's layout, so that a later layout is not misread. */
    private static final String PREFIX = "betapoint2-";

    private static final String STARTED = ".started";
    private static final String RETIRED = ".retired";

    static PoolFolder in(Path root, String clusters) throws IOException {
        PoolFolder pool = new PoolFolder(root.resolve(PREFIX + UUID.randomUUID()));
        for (String part : List.of("waiting", "claimed", "signals", "tasks", "batches")) {
            Files.createDirectories(pool.folder.resolve(part));
        }
        pool.writeClusters(clusters);
        return pool;
    }

    static List<PoolFolder> allIn(Path root) throws IOException {
        if (!Files.isDirectory(root)) {
            return List.of();
        }
        return SharedFiles.names(root).stream()
                .filter(name -> name.startsWith(PREFIX))
                .sorted()
                .map(name -> new PoolFolder(root.resolve(name)))
                .toList();
    }

    static String logName(String task) {
        return "task-" + task + ".log";
    }

    Path log(String task) {
        return folder.resolve(logName(task));
    }

    String name() {
        return String.valueOf(folder.getFileName());
    }

    RequestQueue queue() {
        return new RequestQueue(folder.resolve("waiting"), folder.resolve("claimed"));
    }

    PoolSignals signals() {
        return new PoolSignals(folder.resolve("signals"));
    }

    BatchFolder batch(String name) {
        return new BatchFolder(folder.resolve("batches").resolve(name));
    }

    BatchFolder writeBatch(int number, String description, List<String> requests) throws IOException {
        BatchFolder batch = batch(batchPrefix(description) + number);
        batch.write(description, requests);
        return batch;
    }

    /** The batches of a job. There are none in a pool that belongs to another user, or has just been deleted. */
    List<BatchFolder> batchesOf(String description) {
        String prefix = batchPrefix(description);
        String[] names = folder.resolve("batches").toFile().list((parent, name) -> name.startsWith(prefix));
        return names == null || !Files.isWritable(folder)
                ? List.of()
                : Stream.of(names)
                        .sorted()
                        .map(this::batch)
                        .filter(BatchFolder::isWritten)
                        .toList();
    }

    boolean isAnswered(RequestQueue.Ticket ticket) throws IOException {
        return batch(ticket.batch()).answered().contains(ticket.request());
    }

    private static String batchPrefix(String description) {
        return new Digest().add(description).text() + "-";
    }

    /** The clusters that may have the pool's tasks. A restarted client needs them even if its environment differs. */
    String clusters() throws IOException {
        return Files.readString(folder.resolve("clusters"));
    }

    void writeClusters(String clusters) throws IOException {
        SharedFiles.write(folder.resolve("clusters"), clusters);
    }

    Path writeScript(String script) throws IOException {
        return Files.writeString(folder.resolve("task.sh"), script);
    }

    /** Records that a task has started Betapoint and could use the queue. */
    void markStarted(String task) throws IOException {
        // A cluster that requeues jobs against our wish starts a task again under its old name.
        Files.deleteIfExists(tasks().resolve(task + RETIRED));
        SharedFiles.mark(tasks().resolve(task + STARTED));
    }

    boolean hasStarted(String task) {
        return Files.exists(tasks().resolve(task + STARTED));
    }

    boolean hasNoStartedTask() throws IOException {
        return SharedFiles.names(tasks()).isEmpty();
    }

    /** Records that a task takes no more requests, so that the client need not wait for squeue to replace it. */
    void markRetired(String task) throws IOException {
        SharedFiles.mark(tasks().resolve(task + RETIRED));
    }

    Set<String> retiredTasks() throws IOException {
        return SharedFiles.names(tasks()).stream()
                .filter(name -> name.endsWith(RETIRED))
                .map(name -> name.substring(0, name.length() - RETIRED.length()))
                .collect(Collectors.toSet());
    }

    private Path tasks() {
        return folder.resolve("tasks");
    }

    /** Renames the folder first, so that a task which is just ending cannot add a file to it. */
    void delete() {
        Path renamed = folder.resolveSibling("deleted-" + name());
        Folders.delete(folder.toFile().renameTo(renamed.toFile()) ? renamed : folder);
    }
}

package io.betapoint.executor.slurm;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * The folder of one job array. It holds the job's description, the requests one a line, and a file for each reply under
 * its request's number. Of n tasks, task k takes the requests k, k + n and so on.
 */
record BatchFolder(Path folder) {
    /** The number is the version of this layout. */
    private static final String PREFIX = "betapoint1-";

    static BatchFolder in(Path parent) throws IOException {
        BatchFolder batch = new BatchFolder(parent.resolve(PREFIX + UUID.randomUUID()));
        Files.createDirectories(batch.replies());
        return batch;
    }

    /** Those whose client got as far as to write them. */
    static List<BatchFolder> allIn(Path parent) throws IOException {
        if (!Files.isDirectory(parent)) {
            return List.of();
        }
        try (Stream<Path> folders = Files.list(parent)) {
            return folders.sorted()
                    .map(BatchFolder::new)
                    .filter(batch -> batch.name().startsWith(PREFIX) && Files.exists(batch.folder.resolve("requests")))
                    .toList();
        }
    }

    static String logName(String task) {
        return "task-" + task + ".log";
    }

    String name() {
        return String.valueOf(folder.getFileName());
    }

    void write(String description, List<String> requests) throws IOException {
        publish(folder.resolve("job"), description);
        publish(folder.resolve("requests"), String.join("\n", requests));
    }

    String description() throws IOException {
        return Files.readString(folder.resolve("job"));
    }

    List<String> requests() throws IOException {
        return Files.readAllLines(folder.resolve("requests"));
    }

    private Path replies() {
        return folder.resolve("replies");
    }

    void reply(int request, String reply) throws IOException {
        publish(replies().resolve(Integer.toString(request)), reply);
    }

    String reply(int request) throws IOException {
        return Files.readString(replies().resolve(Integer.toString(request)));
    }

    List<Integer> answered() throws IOException {
        try (Stream<Path> files = Files.list(replies())) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.matches("\\d{1,9}"))
                    .map(Integer::valueOf)
                    .sorted()
                    .toList();
        }
    }

    /** Tells the tasks to end after the call that they are in. */
    void stop() throws IOException {
        Files.writeString(folder.resolve("stop"), "");
    }

    boolean isStopped() {
        return Files.exists(folder.resolve("stop"));
    }

    /** A file appears whole or not at all. */
    private static void publish(Path file, String text) throws IOException {
        Path partial = file.resolveSibling(file.getFileName() + "." + UUID.randomUUID());
        try (FileOutputStream out = new FileOutputStream(partial.toFile())) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
            out.getFD().sync();
        }
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    }
}

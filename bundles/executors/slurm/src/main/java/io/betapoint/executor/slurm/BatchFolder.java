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
 * The shared folder of one job array. It holds the job's description, the requests one to a line, and a file for each
 * reply, named by its request's number. Of n tasks, task k takes the requests k, k + n, k + 2n and so on.
 */
record BatchFolder(Path folder) {
    /** The digit is the version of the folder's layout, so that a later layout is not misread. */
    private static final String PREFIX = "betapoint1-";

    static BatchFolder in(Path parent) throws IOException {
        BatchFolder batch = new BatchFolder(parent.resolve(PREFIX + UUID.randomUUID()));
        Files.createDirectories(batch.replies());
        return batch;
    }

    /** The batches in a folder whose requests have been written. A client may have crashed before that. */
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
        writeAtomically(folder.resolve("job"), description);
        writeAtomically(folder.resolve("requests"), String.join("\n", requests));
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
        writeAtomically(replies().resolve(Integer.toString(request)), reply);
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

    /** Tells the tasks to end after their current call. */
    void stop() throws IOException {
        Files.writeString(folder.resolve("stop"), "");
    }

    boolean isStopped() {
        return Files.exists(folder.resolve("stop"));
    }

    /** Writes a file under another name and then renames it, so that a reader never sees a part of it. */
    private static void writeAtomically(Path file, String text) throws IOException {
        Path partial = file.resolveSibling(file.getFileName() + "." + UUID.randomUUID());
        try (FileOutputStream out = new FileOutputStream(partial.toFile())) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
            out.getFD().sync();
        }
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    }
}

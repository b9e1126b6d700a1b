package io.betapoint.executor.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The shared folder of one batch. It holds the job's description, the requests one to a line, and a file for each
 * reply, named by its request's number.
 */
record BatchFolder(Path folder) {
    String name() {
        return String.valueOf(folder.getFileName());
    }

    void write(String description, List<String> requests) throws IOException {
        Files.createDirectory(folder);
        Files.createDirectory(replies());
        SharedFiles.write(folder.resolve("job"), description);
        SharedFiles.write(folder.resolve("requests"), String.join("\n", requests));
    }

    /** Whether its requests have been written. A client may have crashed before that. */
    boolean isWritten() {
        return Files.exists(folder.resolve("requests"));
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
        SharedFiles.write(replies().resolve(Integer.toString(request)), reply);
    }

    String reply(int request) throws IOException {
        return Files.readString(replies().resolve(Integer.toString(request)));
    }

    List<Integer> answered() throws IOException {
        return SharedFiles.names(replies()).stream()
                .filter(name -> name.matches("\\d{1,9}"))
                .map(Integer::valueOf)
                .sorted()
                .toList();
    }
}

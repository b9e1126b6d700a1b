package io.betapoint.commands.options;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.report.InputFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file that a flag such as {@code --csv} asks a command to write. */
public record OutputFile(String option, Path path) {
    public static Optional<OutputFile> of(String option, @Nullable Path path) {
        return Optional.ofNullable(path).map(given -> new OutputFile(option, given));
    }

    /**
     * Refuses a file that cannot be written, or that would overwrite an input, the journal or another output. It is
     * called before the analysis, so that no result is lost to a wrong path.
     */
    static void check(List<OutputFile> files, Path problemFile, Problem problem, Analysis analysis) {
        if (files.isEmpty()) {
            return;
        }
        Map<Path, String> taken = new LinkedHashMap<>(Map.of(problemFile, "the problem file"));
        InputFiles.files(problem).forEach(input -> taken.putIfAbsent(input, "a file that the problem reads"));
        analysis.setting("journal").ifPresent(journal -> taken.put(Path.of(journal.text("journal")), "the journal"));
        check(files, taken);
    }

    /** Takes the files that must not be overwritten, each with the words that describe it, and adds to them. */
    static void check(List<OutputFile> files, Map<Path, String> taken) {
        for (OutputFile file : files) {
            try {
                for (Map.Entry<Path, String> other : taken.entrySet()) {
                    if (file.isSameFile(other.getKey())) {
                        throw file.error(file.path + " is " + other.getValue() + "; name another");
                    }
                }
                file.requireWritable();
            } catch (IOException e) {
                throw file.error(file.path + " may not be written (" + reason(e) + "); name another file");
            }
            taken.put(file.path, "also the file of " + file.option);
        }
    }

    private boolean isSameFile(Path other) throws IOException {
        return (Files.exists(path) && Files.exists(other))
                ? Files.isSameFile(path, other)
                : path.toAbsolutePath()
                        .normalize()
                        .equals(other.toAbsolutePath().normalize());
    }

    /**
     * Opens the file as a test, because its permissions reveal neither a read-only disk nor a name that is too long.
     */
    private void requireWritable() throws IOException {
        Path folder = path.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(path)) {
            throw error(path + " is a folder; name a file");
        }
        if (!Files.isDirectory(folder)) {
            throw error("there is no folder " + folder + "; create it first");
        }
        boolean isNew = !Files.exists(path);
        // Do not open a named pipe: its reader would take the close for the end of the data.
        if (isNew || Files.isRegularFile(path)) {
            Files.newOutputStream(path, StandardOpenOption.CREATE, StandardOpenOption.APPEND)
                    .close();
        }
        if (isNew) {
            Files.delete(path.toRealPath());
        }
    }

    /**
     * Writes the file. If that fails, as on a full disk, the content is saved in the temporary folder, and the error
     * says where.
     */
    public void write(byte[] content) {
        try {
            Files.write(path, content);
        } catch (IOException e) {
            throw error(path + " could not be written (" + reason(e) + ")" + saveToTemporaryFile(content));
        }
    }

    public void write(String text) {
        write(text.getBytes(StandardCharsets.UTF_8));
    }

    private String saveToTemporaryFile(byte[] content) {
        try {
            return "; it is saved as "
                    + Files.write(Files.createTempFile("betapoint-", "-" + path.getFileName()), content);
        } catch (IOException e) {
            return ", nor could a temporary file";
        }
    }

    private static String reason(IOException e) {
        if (e instanceof FileSystemException refusal) {
            return Objects.requireNonNullElse(
                    refusal.getReason(),
                    e instanceof NoSuchFileException ? "its folder is gone, or takes no files" : "permission denied");
        }
        return String.valueOf(e.getMessage());
    }

    BadInputException error(String reason) {
        return new BadInputException(new Place(option, 0), reason);
    }
}

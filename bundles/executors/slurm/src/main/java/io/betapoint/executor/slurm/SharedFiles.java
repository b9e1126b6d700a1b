package io.betapoint.executor.slurm;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** File operations that are safe between machines, also on NFS. */
final class SharedFiles {
    private SharedFiles() {}

    /**
     * The names in a folder. Poll with this and not for a single file: NFS checks a folder with the server when it is
     * opened, but remembers for up to a minute that a file was missing.
     */
    static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> String.valueOf(file.getFileName())).toList();
        }
    }

    /** Writes a file under another name and then renames it, so that a reader never sees a part of it. */
    static void write(Path file, String text) throws IOException {
        Path partial = file.resolveSibling(file.getFileName() + "." + UUID.randomUUID());
        try (FileOutputStream out = new FileOutputStream(partial.toFile())) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
            out.getFD().sync();
        }
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Creates a file whose name is all that it has to say. */
    static void mark(Path file) throws IOException {
        Files.write(file, new byte[0]);
    }

    /** Renames a file, and returns false if another process has taken it first. */
    static boolean rename(Path from, Path to) throws IOException {
        try {
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
            return true;
        } catch (NoSuchFileException e) {
            // When NFS repeats a request whose answer was lost, it reports a failure for a rename that took place.
            return Files.exists(to);
        }
    }
}

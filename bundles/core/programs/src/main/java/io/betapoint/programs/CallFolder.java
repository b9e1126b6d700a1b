package io.betapoint.programs;

import io.betapoint.api.Limits;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** The folder in which one call runs. */
public final class CallFolder {
    /** The files that take the program's streams. */
    public static final Path STDOUT = Path.of("stdout");

    static final Path STDERR = Path.of("stderr");

    private static final int ATTEMPTS = 5;

    private final Path path;
    private final long mostBytes;

    private CallFolder(Path path, long mostBytes) {
        this.path = path;
        this.mostBytes = mostBytes;
    }

    static CallFolder in(Path parent, long mostBytes) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                if (!Files.isDirectory(parent)) {
                    Files.createDirectories(parent);
                }
                return new CallFolder(Files.createTempDirectory(parent, "call-").toRealPath(), mostBytes);
            } catch (NoSuchFileException e) {
                // Another analysis has ended, and removed the parent because it was empty.
                if (attempt == ATTEMPTS) {
                    throw e;
                }
            }
        }
    }

    Path path() {
        return path;
    }

    /** The full path for a new file, whose own folder then exists. */
    public Path create(Path name) throws IOException {
        Path file = path.resolve(name);
        if (name.getNameCount() > 1) {
            Files.createDirectories(file.getParent());
        }
        return file;
    }

    /** The text of a file that the program wrote, with \n for each kind of line end. */
    public String read(Path name) throws IOException, CallFailure {
        Path file = path.resolve(name);
        if (!Files.isRegularFile(file)) {
            throw new CallFailure("it wrote no file " + name);
        }
        if (!file.toRealPath().startsWith(path)) {
            throw new CallFailure(name + " is a link that leaves the call's folder");
        }
        requireSmall(name);
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace("\ufeff", "");
    }

    void requireSmall(Path name) throws CallFailure {
        if (path.resolve(name).toFile().length() > mostBytes) {
            throw new CallFailure(name + " grew " + Limits.past(mostBytes, "bytes") + ", which max_output sets");
        }
    }

    /** Cuts runaway streams down to the limit, and says what a user needs to find the cause of a failure. */
    String keep() throws IOException {
        String stderr = Folders.tail(path.resolve(STDERR));
        String stdout = Folders.tail(path.resolve(STDOUT));
        for (Path stream : List.of(path.resolve(STDOUT), path.resolve(STDERR))) {
            if (Files.isRegularFile(stream, LinkOption.NOFOLLOW_LINKS) && Files.size(stream) > mostBytes) {
                try (RandomAccessFile file = new RandomAccessFile(stream.toFile(), "rw")) {
                    file.setLength(mostBytes);
                }
            }
        }
        // Many solvers report their errors on stdout.
        return "\n  its folder is kept: " + path
                + (!stderr.isEmpty()
                        ? "\n  its stderr ends:" + stderr
                        : stdout.isEmpty() ? "" : "\n  its stdout ends:" + stdout);
    }
}

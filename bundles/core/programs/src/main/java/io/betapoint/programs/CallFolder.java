package io.betapoint.programs;

import io.betapoint.api.Limits;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The folder in which one call runs. */
public final class CallFolder {
    /** The files that take the program's streams. */
    public static final Path STDOUT = Path.of("stdout");

    static final Path STDERR = Path.of("stderr");

    /** An attempt fails only if it races with another analysis's clean-up, so a few are enough. */
    private static final int MAX_CREATE_ATTEMPTS = 5;

    private final Path path;
    private final long maxBytes;
    private final CallMarker marker;

    private CallFolder(Path path, long maxBytes) throws IOException {
        this.path = path;
        this.maxBytes = maxBytes;
        marker = new CallMarker(path);
    }

    static CallFolder in(Path parent, long maxBytes) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                if (!Files.isDirectory(parent)) {
                    Files.createDirectories(parent);
                }
                return new CallFolder(Files.createTempDirectory(parent, "call-").toRealPath(), maxBytes);
            } catch (NoSuchFileException e) {
                // Try again: another analysis has just ended and removed the parent folder because it was empty.
                if (attempt == MAX_CREATE_ATTEMPTS) {
                    throw e;
                }
            }
        }
    }

    Path path() {
        return path;
    }

    void markAlive() {
        marker.touch();
    }

    /** Ends the call. A folder that is kept is the user's from then on, and no later run deletes it. */
    void end(boolean kept) throws IOException {
        try (marker) {
            if (!kept) {
                Folders.delete(path);
            }
        }
    }

    /** Returns the full path for a new file, after creating any folders that lead to it. */
    public Path create(Path name) throws IOException {
        Path file = path.resolve(name);
        for (int count = 1; count <= name.getNameCount(); count++) {
            if (Files.isSymbolicLink(path.resolve(name.subpath(0, count)))) {
                throw new IOException("writing " + name + " would change what link_files names; take it from there");
            }
        }
        if (name.getNameCount() > 1) {
            Files.createDirectories(file.getParent());
        }
        return file;
    }

    /** The text of a file that the program wrote, with \n for each kind of line end. */
    public String read(Path name) throws IOException, CallFailure {
        Path file = written(name);
        requireWithinLimit(name);
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace("\ufeff", "");
    }

    /** Opens a file that the program wrote, of any size, to find the matches of a pattern. */
    public MatchScanner scan(Path name, Pattern pattern) throws IOException, CallFailure {
        return new MatchScanner(
                new InputStreamReader(Files.newInputStream(written(name)), StandardCharsets.UTF_8),
                pattern,
                name.toString());
    }

    private Path written(Path name) throws IOException, CallFailure {
        Path file = path.resolve(name);
        if (!Files.isRegularFile(file)) {
            throw new CallFailure("it wrote no file " + name);
        }
        if (!file.toRealPath().startsWith(path)) {
            throw new CallFailure(name + " is a link that leaves the call's folder");
        }
        return file;
    }

    void requireWithinLimit(Path name) throws CallFailure {
        if (path.resolve(name).toFile().length() > maxBytes) {
            throw new CallFailure(name + " grew " + Limits.past(maxBytes, "bytes") + ", which max_output sets");
        }
    }

    /**
     * Truncates the oversized streams of a failed call, and returns the text that tells the user how the program's
     * output ended, and where the folder is if it is kept.
     */
    String describeFailure(boolean kept) throws IOException {
        String stderr = Folders.tail(path.resolve(STDERR));
        String stdout = Folders.tail(path.resolve(STDOUT));
        for (Path stream : List.of(path.resolve(STDOUT), path.resolve(STDERR))) {
            if (Files.isRegularFile(stream, LinkOption.NOFOLLOW_LINKS) && Files.size(stream) > maxBytes) {
                try (RandomAccessFile file = new RandomAccessFile(stream.toFile(), "rw")) {
                    file.setLength(maxBytes);
                }
            }
        }
        // Fall back on stdout, since many solvers report their errors there.
        return (kept ? "\n  its folder is kept: " + path : "")
                + (!stderr.isEmpty()
                        ? "\n  its stderr ends:" + stderr
                        : stdout.isEmpty() ? "" : "\n  its stdout ends:" + stdout);
    }
}

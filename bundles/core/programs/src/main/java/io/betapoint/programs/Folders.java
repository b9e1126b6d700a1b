package io.betapoint.programs;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Reads the ends of the files that a program has left, and deletes its folders. */
public final class Folders {
    /** An error message quotes at most this much of a file, which fits one screen of a terminal. */
    private static final int TAIL_BYTES = 2000;

    private static final int TAIL_LINES = 15;

    private Folders() {}

    /** A file's last lines for a message, each indented on a new line. Empty if it has none. */
    public static String tail(Path file) throws IOException {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return "";
        }
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            long length = in.length();
            byte[] end = new byte[(int) Math.min(length, TAIL_BYTES)];
            in.seek(length - end.length);
            in.readFully(end);
            List<String> lines = new String(end, StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank())
                    .toList();
            return lines.stream()
                    .skip(Math.max(0, lines.size() - TAIL_LINES))
                    .map(line -> "\n    " + line.replaceAll("\\p{Cc}", " ").stripTrailing())
                    .collect(Collectors.joining());
        }
    }

    /**
     * Deletes as much of a tree as it can, without following links. Failures are ignored, since they affect no result.
     */
    public static void delete(Path path) {
        File[] children = Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)
                ? path.toFile().listFiles()
                : null;
        if (children != null) {
            Arrays.stream(children).forEach(child -> delete(child.toPath()));
        }
        path.toFile().delete();
    }
}

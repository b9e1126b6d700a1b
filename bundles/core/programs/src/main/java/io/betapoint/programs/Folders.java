package io.betapoint.programs;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists folders, reads the ends of the files that a program has left, and deletes its folders. */
public final class Folders {
    /** An error message quotes at most this much of a file, which fits one screen of a terminal. */
    private static final int TAIL_BYTES = 2000;

    private static final int TAIL_LINES = 15;

    /** The journals and work folders of analyses, and what Python and Git keep up to date by themselves. */
    private static final Pattern BY_PRODUCT = Pattern.compile(".*\\.(journal|calls)|__pycache__|\\.git");

    private Folders() {}

    /** Whether a path changes as analyses run, without being an input of any. */
    static boolean isByProduct(Path path) {
        String name = String.valueOf(path.getFileName());
        // A file of that suffix is a batch script, and a folder is the Slurm executor's.
        return BY_PRODUCT.matcher(name).matches()
                || name.endsWith(".pyc")
                || (name.endsWith(".slurm") && Files.isDirectory(path));
    }

    /** What a folder holds apart from by-products, in the order of the names. Empty if it cannot be listed. */
    static List<Path> entries(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !isByProduct(entry)).sorted().toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }

    /** A path and all {@link #entries} beneath it, through links. Empty if they are more than the limit. */
    static Optional<List<Path>> tree(Path root, int limit) {
        List<Path> tree = new ArrayList<>(List.of(root));
        Set<Path> listed = new HashSet<>();
        for (int k = 0; k < tree.size() && tree.size() <= limit; k++) {
            if (Files.isDirectory(tree.get(k)) && listed.add(real(tree.get(k)))) {
                tree.addAll(entries(tree.get(k)));
            }
        }
        return tree.size() <= limit ? Optional.of(tree) : Optional.empty();
    }

    /** The absolute path without links, as far as it exists. */
    static Path real(Path path) {
        try {
            return path.toFile().getCanonicalFile().toPath();
        } catch (IOException e) {
            return path.toAbsolutePath().normalize();
        }
    }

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

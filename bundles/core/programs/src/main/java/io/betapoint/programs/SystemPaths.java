package io.betapoint.programs;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Tells the files of the operating system and of installed tools from those that may belong to a model.
 *
 * @param problemFolder its own surroundings never count as installed, wherever it lies
 */
record SystemPaths(Path problemFolder) {
    /** What these hold changes by itself, and differs from one process to the next. */
    private static final List<Path> VIRTUAL = paths("/proc", "/sys", "/dev", "/run", "/var/run");

    /** Package managers keep these, and they differ between the machines of a cluster. */
    private static final List<Path> INSTALLED =
            paths("/bin", "/sbin", "/lib", "/lib32", "/lib64", "/usr", "/etc", "/var/cache", "/var/lib", "/System");

    private static final Path HOME = Path.of(System.getProperty("user.home"));

    /** Users keep their own files in these, although they lie within the former. */
    private static final List<Path> OF_USERS =
            paths("/usr/local", "/usr/src", "/run/media", "/dev/shm", HOME + "/.local/bin", HOME + "/.local/lib");

    private static final List<Path> SHARED =
            paths("/tmp", "/var/tmp", "/dev/shm", System.getProperty("java.io.tmpdir"), HOME.toString());

    private static List<Path> paths(String... names) {
        return Stream.of(names).map(Path::of).toList();
    }

    boolean isSystems(Path path) {
        return isBeneath(path, Stream.of(VIRTUAL, INSTALLED).flatMap(List::stream)) || isTools(path);
    }

    boolean isVirtual(Path path) {
        return isBeneath(path, VIRTUAL.stream());
    }

    /** Tools keep their caches, preferences and versions under hidden names in the home folder. */
    boolean isTools(Path path) {
        Optional<Path> hidden = Optional.of(path)
                .filter(any -> path.startsWith(HOME) && !path.equals(HOME))
                .map(any -> path.getName(HOME.getNameCount()))
                .filter(name -> name.toString().startsWith("."));
        return isBeneath(path, hidden.map(HOME::resolve).stream());
    }

    private boolean isBeneath(Path path, Stream<Path> roots) {
        return roots.anyMatch(root -> path.startsWith(root) && !problemFolder.startsWith(root))
                && OF_USERS.stream().noneMatch(path::startsWith);
    }

    /** Whether a folder is, or holds, a home or temporary folder, most of which has nothing to do with one model. */
    static boolean holdsUnrelatedFiles(Path folder) {
        return SHARED.stream().anyMatch(shared -> shared.startsWith(folder));
    }
}

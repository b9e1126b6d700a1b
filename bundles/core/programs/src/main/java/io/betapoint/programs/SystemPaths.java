package io.betapoint.programs;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Tells the operating system's files and folders from those that may belong to a model. */
final class SystemPaths {
    /** What these hold changes by itself, and differs from one process to the next. */
    private static final List<Path> VIRTUAL = paths("/proc", "/sys", "/dev", "/run", "/var/run");

    /** Package managers keep these, and they differ between the machines of a cluster. */
    private static final List<Path> INSTALLED =
            paths("/bin", "/sbin", "/lib", "/lib32", "/lib64", "/usr", "/etc", "/var/cache", "/var/lib", "/System");

    /** Users keep their own files in these, although they lie within the former. */
    private static final List<Path> OF_USERS = paths("/usr/local", "/usr/src", "/run/media", "/dev/shm");

    private static final List<Path> SHARED = paths(
            "/tmp", "/var/tmp", "/dev/shm", System.getProperty("java.io.tmpdir"), System.getProperty("user.home"));

    private SystemPaths() {}

    private static List<Path> paths(String... names) {
        return Stream.of(names).map(Path::of).toList();
    }

    static boolean isVirtual(Path path) {
        return VIRTUAL.stream().anyMatch(path::startsWith) && OF_USERS.stream().noneMatch(path::startsWith);
    }

    static boolean isSystems(Path path) {
        return Stream.concat(VIRTUAL.stream(), INSTALLED.stream()).anyMatch(path::startsWith)
                && OF_USERS.stream().noneMatch(path::startsWith);
    }

    /** Whether a folder is, or holds, a home or temporary folder, most of which has nothing to do with one model. */
    static boolean holdsUnrelatedFiles(Path folder) {
        return SHARED.stream().anyMatch(shared -> shared.startsWith(folder));
    }
}

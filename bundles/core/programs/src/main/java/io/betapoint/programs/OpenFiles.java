package io.betapoint.programs;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashSet;
import java.util.Set;

/**
 * The files that the processes of one call were seen to use, from Linux's /proc: those that were open or mapped, and
 * those among their arguments. A file that is opened and closed between two looks is missed.
 */
final class OpenFiles {
    private final Set<Path> read = new HashSet<>();
    private final Set<Path> written = new HashSet<>();

    Set<Path> read() {
        return read;
    }

    Set<Path> written() {
        return written;
    }

    void look(ProcessHandle process) {
        Path proc = Path.of("/proc", Long.toString(process.pid()));
        Folders.entries(proc.resolve("fd")).forEach(this::addDescriptor);
        try {
            for (String mapping : text(proc.resolve("maps")).split("\n", -1)) {
                if (mapping.indexOf('/') >= 0) {
                    read.add(Path.of(mapping.substring(mapping.indexOf('/'))));
                }
            }
            Path workingFolder = Files.readSymbolicLink(proc.resolve("cwd"));
            for (String argument : text(proc.resolve("cmdline")).split("\0", -1)) {
                read.add(workingFolder.resolve(argument).normalize());
            }
        } catch (IOException | InvalidPathException ended) {
            // The process has ended, or this system has no /proc.
        }
    }

    /** The permissions of a descriptor's link show the mode in which the file was opened; see proc(5). */
    private void addDescriptor(Path link) {
        try {
            Path file = Files.readSymbolicLink(link);
            Set<PosixFilePermission> mode = Files.getPosixFilePermissions(link, LinkOption.NOFOLLOW_LINKS);
            if (file.isAbsolute() && mode.contains(PosixFilePermission.OWNER_READ)) {
                read.add(file);
            }
            if (file.isAbsolute() && mode.contains(PosixFilePermission.OWNER_WRITE)) {
                written.add(file);
            }
        } catch (IOException closed) {
            // The process has closed the file meanwhile.
        }
    }

    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }
}

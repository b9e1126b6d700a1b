package io.betapoint.programs;

import io.betapoint.api.Warning;
import io.betapoint.api.method.StoppedException;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A process and all its descendants. Where {@code setsid} exists, the tree runs as its own session. That lets it find
 * orphaned descendants, and keeps a terminal's Ctrl-C from reaching the program and looking like a crash.
 */
public final class ProcessTree {
    private static final Optional<Path> SETSID =
            Files.exists(Path.of("/proc/self/stat")) ? onPath("setsid", System.getenv("PATH")) : Optional.empty();

    /** The time between asking a process to end and killing it: enough to return a licence, and short for a user. */
    private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** The pause between checks that the processes have ended, short enough to add no noticeable delay. */
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    /** The index of the process state among the fields after the name in Linux's /proc/PID/stat. */
    private static final int STATE_FIELD = 0;

    /** The index of the session id among the same fields. */
    private static final int SESSION_FIELD = 3;

    private final Process root;

    private ProcessTree(Process root) {
        this.root = root;
    }

    /** Starts the builder's command. Unless it is redirected, its standard input is empty. */
    public static ProcessTree start(ProcessBuilder builder) throws IOException {
        SETSID.ifPresent(
                setsid -> builder.command(Stream.concat(Stream.of(setsid.toString()), builder.command().stream())
                        .toList()));
        Process process = builder.start();
        process.getOutputStream().close();
        return new ProcessTree(process);
    }

    /** The executable of this name in a list of folders such as PATH. */
    public static Optional<Path> onPath(String name, @Nullable String folders) {
        return Arrays.stream(Objects.requireNonNullElse(folders, "").split(File.pathSeparator))
                .filter(folder -> !folder.isEmpty())
                .flatMap(folder -> Stream.of(new File(folder, name), new File(folder, name + ".exe")))
                .filter(file -> file.isFile() && file.canExecute())
                .map(file -> file.toPath().toAbsolutePath())
                .findFirst();
    }

    /** The exit status, if the first process ends within this time. Death by signal n gives 128 + n. */
    public OptionalInt await(long millis) {
        try {
            return root.waitFor(millis, TimeUnit.MILLISECONDS) ? OptionalInt.of(root.exitValue()) : OptionalInt.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new StoppedException(new Warning("cancelled", "the analysis was interrupted"));
        }
    }

    /** Asks all processes to end, so that they may give back their licences, and then kills those that have not. */
    public void end() {
        Set<ProcessHandle> remaining = members(Set.of(root.toHandle()));
        remaining.forEach(ProcessHandle::destroy);
        long start = System.nanoTime();
        boolean interrupted = Thread.interrupted();
        while (!remaining.isEmpty() && System.nanoTime() - start < 2 * GRACE_NANOS) {
            LockSupport.parkNanos(POLL_NANOS);
            remaining = members(remaining);
            if (System.nanoTime() - start > GRACE_NANOS) {
                remaining.forEach(ProcessHandle::destroyForcibly);
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Those still running among the known processes, the session's, and the descendants of either. */
    private Set<ProcessHandle> members(Set<ProcessHandle> known) {
        Stream<ProcessHandle> session = SETSID.isEmpty()
                ? Stream.empty()
                : ProcessHandle.allProcesses()
                        .filter(process -> status(process, SESSION_FIELD).equals(Long.toString(root.pid())));
        return Stream.concat(known.stream(), session)
                .distinct()
                .filter(ProcessHandle::isAlive)
                .flatMap(process -> Stream.concat(Stream.of(process), process.descendants()))
                .filter(ProcessTree::isRunning)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The first process and its descendants. */
    Stream<ProcessHandle> processes() {
        return Stream.concat(Stream.of(root.toHandle()), root.descendants());
    }

    /** A zombie has ended, although it keeps its id until its parent asks for its status. */
    static boolean isRunning(ProcessHandle process) {
        return !status(process, STATE_FIELD).equals("Z");
    }

    /** Reads one field of /proc/PID/stat, or gives an empty string if the process or the file system is absent. */
    private static String status(ProcessHandle process, int field) {
        try {
            String line = Files.readString(Path.of("/proc/" + process.pid() + "/stat"), StandardCharsets.ISO_8859_1);
            String[] fields = line.substring(line.lastIndexOf(')') + 1).strip().split(" ", -1);
            return field < fields.length ? fields[field] : "";
        } catch (IOException gone) {
            return "";
        }
    }
}

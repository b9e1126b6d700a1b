package io.betapoint.programs;

import io.betapoint.api.model.Dependencies;
import io.betapoint.api.model.Program;
import io.betapoint.numerics.Digest;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Watches the files outside the call's folder that a program names or is seen to use, and tells after each call the
 * state of each, or how it has changed. The coordinator concludes from those changes which files the program writes.
 */
final class ProgramDependencies implements Dependencies {
    private static final String FILE = "file ";
    private static final String EXECUTABLE = Program.EXECUTABLE + " ";
    private static final String ELF_MAGIC = "\177ELF";
    private static final String VARIABLE = "environment ";

    /** Bounds the time after each call, and the size of a journal, for a program that opens new files all the time. */
    private static final int MAX_OBSERVED_FILES = 1000;

    private final Path callsFolder;
    private final Predicate<Path> identified;
    private final List<Path> ignored;
    private final Map<String, String> expected = new TreeMap<>();

    /** Each watched file as it was when the last call ended. */
    private final Map<Path, Snapshot> latest = new HashMap<>();

    private final Map<Path, String> names = new HashMap<>();
    private final SystemPaths system;
    private final Set<String> logNames;
    private final int maxWatched;

    /**
     * Starts to watch.
     *
     * @param variables the inherited environment variables that the program names
     * @param identified whether the model's identity already holds a file
     * @param ignored the files and folders that the user has excluded, with wildcards
     */
    ProgramDependencies(
            Path callsFolder,
            NamedInputs named,
            Collection<String> variables,
            Predicate<Path> identified,
            List<Path> ignored) {
        this.callsFolder = Folders.real(callsFolder);
        this.identified = identified;
        this.ignored = ignored;
        system = named.system();
        logNames = named.logNames();
        named.paths().stream()
                .filter(named::isEntry)
                .filter(path -> !isCompiled(path))
                .forEach(path -> names.put(path, ENTRY + path));
        for (Path path : named.paths()) {
            if (!isIgnored(path) && !identified.test(path)) {
                Snapshot snapshot = Snapshot.of(FileState.of(path));
                latest.put(path, snapshot);
                expected.put(nameOf(path), snapshot.state().digest());
            }
        }
        variables.forEach(name -> expected.put(VARIABLE + name, state(VARIABLE + name)));
        maxWatched = latest.size() + MAX_OBSERVED_FILES;
    }

    /** A compiled program or library is named apart, since each machine of a cluster may have its own copy. */
    private String nameOf(Path path) {
        return names.computeIfAbsent(path, any -> (isCompiled(path) ? EXECUTABLE : FILE) + path);
    }

    private static boolean isCompiled(Path path) {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(path)) {
            return new String(in.readNBytes(ELF_MAGIC.length()), StandardCharsets.ISO_8859_1).equals(ELF_MAGIC);
        } catch (IOException unreadable) {
            return Files.isExecutable(path);
        }
    }

    private boolean isIgnored(Path path) {
        return !ignored.isEmpty()
                && ignored.stream()
                        .anyMatch(pattern ->
                                Wildcards.covers(pattern, path) || Wildcards.covers(pattern, Folders.real(path)));
    }

    @Override
    public Map<String, String> expected() {
        return expected;
    }

    @Override
    public String state(String name) {
        if (name.startsWith(VARIABLE)) {
            String value = System.getenv(name.substring(VARIABLE.length()));
            return value == null ? ABSENT : new Digest().add(value).text();
        }
        try {
            Path path = Path.of(name.substring(name.indexOf(' ') + 1));
            return isIgnored(path) ? IGNORED : FileState.of(path).digest();
        } catch (InvalidPathException e) {
            return ABSENT;
        }
    }

    /** Notes the states before a call. */
    synchronized Call begin() {
        return new Call(Map.copyOf(latest), System.currentTimeMillis());
    }

    /** The state of each dependency during a call that has just ended. */
    synchronized Map<String, String> end(Call call, OpenFiles seen) {
        seen.read().forEach(path -> watchIfInput(path, call));
        Map<String, String> states = new HashMap<>(expected);
        latest.replaceAll((path, last) -> {
            FileState now = FileState.of(path);
            Snapshot snapshot = now.equals(last.state()) ? last : Snapshot.of(now);
            Snapshot before = call.before().getOrDefault(path, last);
            states.put(nameOf(path), now.equals(before.state()) ? now.digest() : change(before, snapshot, seen));
            return snapshot;
        });
        return states;
    }

    /** A file that is first seen in the call that changed it is the program's own scratch file. */
    private void watchIfInput(Path path, Call call) {
        if (latest.size() < maxWatched
                && !latest.containsKey(path)
                && !path.startsWith(callsFolder)
                && !system.isSystems(path)
                && !Folders.isByProduct(path)
                && Files.isRegularFile(path)
                && !identified.test(path)
                && !isIgnored(path)) {
            FileState state = FileState.of(path);
            if (state.changed().toMillis() < call.startMillis()) {
                latest.put(path, Snapshot.of(state));
            }
        }
    }

    private String change(Snapshot before, Snapshot after, OpenFiles seen) {
        FileState old = before.state();
        FileState now = after.state();
        if (now.isFolder() && old.isFolder() && after.entries().equals(before.entries())) {
            return now.digest();
        }
        if (!seen.written().isEmpty() && seen.written().contains(Folders.real(now.path()))) {
            return IGNORED;
        }
        boolean extended = !old.exists()
                || (now.isFolder()
                        ? after.entries().containsAll(before.entries())
                        : now.size() > old.size()
                                && now.inode().equals(old.inode())
                                && now.checksumBefore(old.size()) == before.endChecksum());
        if (extended && logNames.contains(String.valueOf(now.path().getFileName()))) {
            return IGNORED;
        }
        return (extended ? EXTENDED : REPLACED) + now.stamp();
    }

    /** A call that is under way. */
    record Call(Map<Path, Snapshot> before, long startMillis) {}

    /** A file's state, with enough of its content to tell later whether it has only been added to. */
    record Snapshot(FileState state, int endChecksum, Set<Path> entries) {
        static Snapshot of(FileState state) {
            return new Snapshot(
                    state,
                    state.checksumBefore(state.size()),
                    state.isFolder() ? Set.copyOf(Folders.entries(state.path())) : Set.of());
        }
    }
}

package io.betapoint.coordinator.execution;

import io.betapoint.api.Analysis;
import io.betapoint.api.Option;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Program;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** Resolves the paths of an analysis's journal and call folders, and the options of its executor. */
public record AnalysisPaths(Problem problem, Analysis analysis) {
    private static final String TEMPORARY_PREFIX = "betapoint-calls-";

    /** The journal's file: the one that the user named or, for a program, one beside the problem file. */
    public Optional<Path> journal(boolean forProgram) {
        Optional<Spec> given = analysis.setting("journal");
        if (given.isEmpty()) {
            return forProgram ? Optional.of(beside(".journal")) : Optional.empty();
        }
        return given.filter(name -> !List.of("off", "none", "false").contains(name.text("journal")))
                .map(name -> resolve(name, "journal"));
    }

    /**
     * The folder in which each run of a program gets its working directory. For a remote run it must be on the shared
     * file system.
     */
    public Path folders(boolean remote) {
        return journal(true)
                .map(file -> file.resolveSibling(stem(file) + ".calls"))
                .orElseGet(() -> remote
                        ? beside(".calls")
                        : Path.of(System.getProperty("java.io.tmpdir"), TEMPORARY_PREFIX + UUID.randomUUID()));
    }

    /** Deletes the call folders of killed runs. Without a journal, each run has had a temporary folder of its own. */
    public static void deleteAbandonedCalls(Program program, Path folders) {
        program.deleteAbandonedCalls(folders);
        if (String.valueOf(folders.getFileName()).startsWith(TEMPORARY_PREFIX)) {
            File[] others =
                    folders.resolveSibling("").toFile().listFiles((any, name) -> name.startsWith(TEMPORARY_PREFIX));
            for (File other : Objects.requireNonNullElse(others, new File[0])) {
                if (Files.isDirectory(other.toPath(), LinkOption.NOFOLLOW_LINKS)) {
                    program.deleteAbandonedCalls(other.toPath());
                    // Only an empty folder is deleted, and a run that still needs one makes it again.
                    other.delete();
                }
            }
        }
    }

    /** The path of the problem file with another suffix. */
    Path beside(String suffix) {
        String source = problem.place().source();
        return problem.directory()
                .resolve((source.isEmpty() ? "betapoint" : stem(Path.of(source))) + suffix)
                .toAbsolutePath()
                .normalize();
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /**
     * A path that the problem file gives is relative to that file's folder. Any other is relative to the working
     * directory.
     */
    Path resolve(Spec path, String what) {
        boolean inFile = problem.defaults().setting(what).equals(Optional.of(path))
                || problem.defaults().options().containsValue(path);
        try {
            return (inFile ? problem.directory() : Path.of(""))
                    .resolve(path.text(what))
                    .toAbsolutePath()
                    .normalize();
        } catch (InvalidPathException e) {
            throw path.error(path + " is not a path: " + e.getReason());
        }
    }

    /**
     * An option of the executor. The problem file's value applies even where choosing another method has dropped the
     * file's other options.
     */
    Optional<Spec> option(String executor, Option option) {
        boolean filesOwn = problem.defaults()
                .setting("executor")
                .filter(name -> name.text("executor").equalsIgnoreCase(executor))
                .isPresent();
        Optional<Spec> given = Stream.of(
                        analysis.options(), filesOwn ? problem.defaults().options() : Map.<String, Spec>of())
                .flatMap(options -> Stream.ofNullable(
                        options.getOrDefault(executor + "." + option.name(), options.get(option.name()))))
                .findFirst();
        given.ifPresent(option::check);
        return given.or(() -> option.defaultValue().map(Spec::of));
    }
}

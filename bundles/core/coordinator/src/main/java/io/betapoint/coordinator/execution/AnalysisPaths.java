package io.betapoint.coordinator.execution;

import io.betapoint.api.Analysis;
import io.betapoint.api.Option;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** Where an analysis keeps its files, and what it tells its executor. */
public record AnalysisPaths(Problem problem, Analysis analysis) {
    /** The journal that was asked for, or else a program's own. */
    public Optional<Path> journal(boolean forProgram) {
        Optional<Spec> given = analysis.setting("journal");
        if (given.isEmpty()) {
            return forProgram ? Optional.of(beside(".journal")) : Optional.empty();
        }
        return given.filter(name -> !List.of("off", "none", "false").contains(name.text("journal")))
                .map(name -> resolve(name, "journal"));
    }

    /** Where a program's calls make their folders. A worker's must be where the user can see them. */
    public Path folders(boolean remote) {
        return journal(true)
                .map(file -> file.resolveSibling(stem(file) + ".calls"))
                .orElseGet(() -> remote
                        ? beside(".calls")
                        : Path.of(System.getProperty("java.io.tmpdir"), "betapoint-calls-" + UUID.randomUUID()));
    }

    /** The problem's file with another ending. */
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

    /** A path in the problem's file starts from its folder, and any other from the working directory. */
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

    /** The file's options for its executor hold even where another method has dropped the rest. */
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

package io.betapoint.report;

import io.betapoint.api.Correlation;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A snapshot of the files that a problem was read from: their digests, and the text of the problem file. */
public final class InputFiles {
    /** Bounds the time spent on digests, and keeps their table to about half a page. */
    private static final int MAX_FILES = 30;

    /**
     * A larger problem file, of more than about 500 lines, would make up most of the report, and is not copied into it.
     */
    private static final int MAX_TEXT_BYTES = 32_000;

    private static final Pattern FILE_NAME = Pattern.compile("(?s).*[./]\\p{L}.*");

    /** The SHA-256 of each file by its name, as {@code sha256sum} prints it. */
    final Map<String, String> digests = new LinkedHashMap<>();

    /** The problem file, if it is short and in UTF-8. */
    final Optional<String> text;

    InputFiles(Problem problem) {
        files(problem).limit(MAX_FILES).forEach(file -> digests.put(file.toString(), digest(file)));
        text = regularFile(Path.of(""), problem.place().source()).flatMap(InputFiles::read);
    }

    /** Returns the problem file, its tables, and the files that its model names. */
    public static Stream<Path> files(Problem problem) {
        List<Spec> model = problem.model().stream().flatMap(InputFiles::leaves).toList();
        Stream<String> places = Stream.of(
                        problem.variables().values().stream(),
                        problem.correlations().stream().map(Correlation::coefficient),
                        model.stream(),
                        problem.constants().values().stream(),
                        problem.cases().stream().map(each -> Spec.of("", each.place())),
                        problem.variables().values().stream().flatMap(InputFiles::leaves))
                .flatMap(Function.identity())
                .map(spec -> spec.place().file());
        Stream<String> named = model.stream()
                .map(leaf -> leaf.text(""))
                .filter(word -> word.length() < 500 && FILE_NAME.matcher(word).matches());
        return Stream.concat(
                        Stream.concat(Stream.of(problem.place().source()), places)
                                .distinct()
                                .flatMap(name -> regularFile(Path.of(""), name).stream()),
                        named.distinct().flatMap(name -> regularFile(problem.directory(), name).stream()))
                .distinct();
    }

    private static Stream<Spec> leaves(Spec spec) {
        if (spec.isList() || spec.isMapping()) {
            return (spec.isList() ? spec.list("") : spec.mapping("").values())
                    .stream().flatMap(InputFiles::leaves);
        }
        return spec.isNull() ? Stream.empty() : Stream.of(spec);
    }

    /** Returns the file only if it is a regular one, because a pipe cannot be read a second time. */
    private static Optional<Path> regularFile(Path folder, String name) {
        try {
            return Optional.of(folder.resolve(name).normalize()).filter(Files::isRegularFile);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static String digest(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            MessageDigest sha = MessageDigest.getInstance("SHA-256");
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), sha));
            return HexFormat.of().formatHex(sha.digest());
        } catch (IOException | NoSuchAlgorithmException e) {
            return "could not be read";
        }
    }

    private static Optional<String> read(Path file) {
        try {
            return Files.size(file) > MAX_TEXT_BYTES
                    ? Optional.empty()
                    : Optional.of(Files.readString(file)).filter(text -> text.indexOf(0) < 0);
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}

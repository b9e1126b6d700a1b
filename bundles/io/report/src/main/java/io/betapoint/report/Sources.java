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

/** The files that a problem was made from, as they are now. */
public final class Sources {
    private static final int MOST_FILES = 30;
    private static final int LONGEST_TEXT = 32_000;
    private static final Pattern FILE_NAME = Pattern.compile("(?s).*[./]\\p{L}.*");

    /** From each file's name to its SHA-256, as {@code sha256sum} prints it. */
    final Map<String, String> digests = new LinkedHashMap<>();

    /** The problem file, if it is short and in UTF-8. */
    final Optional<String> text;

    Sources(Problem problem) {
        files(problem).limit(MOST_FILES).forEach(file -> digests.put(file.toString(), digest(file)));
        text = file(Path.of(""), problem.place().source()).flatMap(Sources::read);
    }

    /** The problem file, its tables, and the files that its model names. */
    public static Stream<Path> files(Problem problem) {
        List<Spec> model = problem.model().stream().flatMap(Sources::leaves).toList();
        Stream<String> places = Stream.of(
                        problem.variables().values().stream(),
                        problem.correlations().stream().map(Correlation::coefficient),
                        model.stream(),
                        problem.constants().values().stream(),
                        problem.variables().values().stream().flatMap(Sources::leaves))
                .flatMap(Function.identity())
                .map(spec -> spec.place().source());
        Stream<String> named = model.stream()
                .map(leaf -> leaf.text(""))
                .filter(word -> word.length() < 500 && FILE_NAME.matcher(word).matches());
        return Stream.concat(
                        Stream.concat(Stream.of(problem.place().source()), places)
                                .distinct()
                                .flatMap(name -> file(Path.of(""), name).stream()),
                        named.distinct().flatMap(name -> file(problem.directory(), name).stream()))
                .distinct();
    }

    private static Stream<Spec> leaves(Spec spec) {
        if (spec.isList() || spec.isMapping()) {
            return (spec.isList() ? spec.list("") : spec.mapping("").values())
                    .stream().flatMap(Sources::leaves);
        }
        return spec.isNull() ? Stream.empty() : Stream.of(spec);
    }

    /** Only a regular file, since a pipe could not be read twice. */
    private static Optional<Path> file(Path folder, String name) {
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
            return Files.size(file) > LONGEST_TEXT
                    ? Optional.empty()
                    : Optional.of(Files.readString(file)).filter(text -> text.indexOf(0) < 0);
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}

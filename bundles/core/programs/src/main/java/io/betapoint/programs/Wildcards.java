package io.betapoint.programs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Expands {@code *} and {@code ?} in a path. No other character is special, and neither matches a separator. */
final class Wildcards {
    private Wildcards() {}

    static boolean occurIn(String path) {
        return path.indexOf('*') >= 0 || path.indexOf('?') >= 0;
    }

    /**
     * The files and folders that exist and match, in the order of their names.
     *
     * @param folder what a relative pattern starts from
     */
    static List<Path> expand(Path folder, String pattern) {
        List<Path> found = List.of(pattern.startsWith("/") ? Path.of("/") : folder);
        for (String name : pattern.split("/", -1)) {
            Pattern wanted = regex(name);
            found = occurIn(name)
                    ? found.stream()
                            .flatMap(parent -> Folders.entries(parent).stream())
                            .filter(entry -> wanted.matcher(String.valueOf(entry.getFileName()))
                                    .matches())
                            .toList()
                    : found.stream().map(parent -> parent.resolve(name)).toList();
        }
        return found.stream().filter(Files::exists).toList();
    }

    /** Whether an absolute pattern matches this path or a folder that holds it. */
    static boolean covers(Path pattern, Path path) {
        return path.getNameCount() >= pattern.getNameCount()
                && IntStream.range(0, pattern.getNameCount()).allMatch(k -> {
                    String wanted = pattern.getName(k).toString();
                    String name = path.getName(k).toString();
                    return occurIn(wanted) ? regex(wanted).matcher(name).matches() : wanted.equals(name);
                });
    }

    private static Pattern regex(String name) {
        return Pattern.compile(name.replaceAll("\\*+", "*")
                .codePoints()
                .mapToObj(c -> c == '*' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c)))
                .collect(Collectors.joining()));
    }
}

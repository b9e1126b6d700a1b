package io.betapoint.programs;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Splits an argument, a script or an input file into the words that may be paths. It knows no language, so it gives too
 * many, and the file system decides which of them are paths.
 */
final class PathWords {
    /** Linux's PATH_MAX. */
    private static final int MAX_PATH_LENGTH = 4096;

    private static final Pattern SEPARATORS = Pattern.compile("[\\s\"'`=,;:(){}<>|&\\[\\]@$!]+");

    /** Quotes of the shell and of most languages, Tcl's braces, and the text of an XML element. */
    private static final List<Pattern> QUOTED = List.of(
            Pattern.compile("\"([^\"]++)\""),
            Pattern.compile("'([^']++)'"),
            Pattern.compile("\\{([^{}]++)}"),
            Pattern.compile(">([^<>]++)<"));

    /** The target of a shell's redirection is written, and not read. */
    private static final Pattern REDIRECTION =
            Pattern.compile("(?<=^|\\s)[\\d&]?>>?\\s*+(?:\"[^\"]*+\"|'[^']*+'|[^\\s;|&)\"']++)++");

    private static final Pattern SHORT_OPTION = Pattern.compile("-\\p{Alpha}(.+)");

    /** Stands for an escaped space while a line is split. No path can hold it. */
    private static final String ESCAPED_SPACE = "\0";

    private PathWords() {}

    /**
     * Finds the words.
     *
     * @param shell whether a shell may read the text
     */
    static Set<String> in(String text, boolean shell) {
        Set<String> words = new LinkedHashSet<>();
        text.lines()
                .filter(line -> shell || !isMostlyNumbers(line))
                .map(line -> shell ? REDIRECTION.matcher(line).replaceAll(" ") : line)
                .forEach(line -> addLine(line.strip(), words));
        return words;
    }

    /**
     * Whether a line is like those that make up most of a mesh: it has more digits than letters, and no slash, quote or
     * suffix. A pattern would take several times as long over a large file.
     */
    private static boolean isMostlyNumbers(String line) {
        int excess = 0;
        for (int k = 0; k < line.length(); k++) {
            char c = line.charAt(k);
            boolean suffix = c == '.'
                    && k + 1 < line.length()
                    && Character.isLetter(line.charAt(k + 1))
                    && !isExponent(line, k + 1);
            if (suffix || c == '/' || c == '"' || c == '\'') {
                return false;
            }
            excess += Character.isDigit(c) ? 1 : Character.isLetter(c) ? -1 : 0;
        }
        return excess > 0;
    }

    private static boolean isExponent(String line, int at) {
        return "eEdD".indexOf(line.charAt(at)) >= 0
                && at + 1 < line.length()
                && "+-0123456789".indexOf(line.charAt(at + 1)) >= 0;
    }

    /** The last names of the files in other folders that a shell would append to. */
    static List<String> appendedTo(String text) {
        return REDIRECTION
                .matcher(text)
                .results()
                .map(redirection -> redirection.group().replaceAll("[\"']", ""))
                .filter(redirection -> redirection.contains(">>") && redirection.contains("/"))
                .map(redirection -> redirection.substring(redirection.lastIndexOf('/') + 1))
                .toList();
    }

    private static void addLine(String line, Set<String> words) {
        // A path with spaces needs no quotes where it ends the line, as in an argument or in INPUT=a b.inp.
        add(line, words);
        add(line.substring(line.lastIndexOf('=') + 1).strip(), words);
        for (Pattern quotes : QUOTED) {
            quotes.matcher(line).results().forEach(quoted -> add(quoted.group(1), words));
        }
        for (String word : SEPARATORS.split(line.replace("\\ ", ESCAPED_SPACE), -1)) {
            add(word.replace(ESCAPED_SPACE, " "), words);
        }
    }

    private static void add(String word, Set<String> words) {
        if (word.isEmpty() || word.length() > MAX_PATH_LENGTH || !words.add(word)) {
            return;
        }
        Matcher option = SHORT_OPTION.matcher(word);
        if (option.matches()) {
            words.add(option.group(1));
        }
        // What stands before the first slash may be an option, a keyword or a variable, as in $dir/mesh.inp.
        int slash = word.indexOf('/');
        if (slash > 0) {
            words.add(word.substring(slash));
        }
    }
}

package io.betapoint.problemfile.text;

import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;

/** Names the causes of what goes wrong when a file is typed as other notations are, and not as YAML. */
public final class SyntaxSlips {
    /** YAML takes a key as part of a text if it is followed by =, by a number, or by a colon without a space. */
    private static final Pattern UNSEPARATED =
            Pattern.compile("(?s) *+(?!not )([\\p{L}_][\\p{L}\\p{N}_]*+)(?::(?=[^\\s\\\\])| ?=(?!=)| (?=\\d)) ?(.++)");

    private SyntaxSlips() {}

    /** Advice for a text such as {@code mean:300} or {@code mean = 300}, which was meant as a key with its value. */
    public static Optional<String> unseparatedKey(String text) {
        Matcher parts = UNSEPARATED.matcher(text);
        return parts.matches()
                ? Optional.of("a key needs a colon and then a space, as in "
                        + Spelling.quote(parts.group(1) + ": " + parts.group(2).strip()))
                : Optional.empty();
    }

    /** Advice for a key that follows one without a value, whose content it was probably meant to be. */
    public static Optional<String> unindented(Map<String, Spec> entries, String key) {
        String empty = null;
        for (Map.Entry<String, Spec> entry : entries.entrySet()) {
            if (entry.getKey().equals(key) && empty != null) {
                break;
            }
            empty = entry.getValue().isNull() ? entry.getKey() : empty;
        }
        return Optional.ofNullable(empty)
                .map(parent -> Spelling.quote(parent) + " above it is empty, so indent the lines that belong to it");
    }

    /** Advice for an error of the YAML parser. */
    static String advice(MarkedYamlEngineException e, String text) {
        if (e.getProblem().contains("TAB")) {
            return "indent with spaces";
        }
        if (e.getProblem().contains("escape")) {
            return "within double quotes a backslash escapes, so use single quotes for a path or a pattern";
        }
        String line = line(text, e.getProblemMark(), 0);
        if (line.startsWith("```")) {
            return "remove the lines with ```, which belong to the page that the text was copied from";
        }
        if (String.valueOf(e.getContext()).contains("quoted")) {
            return "close the quotation mark opened on line "
                    + e.getContextMark().map(mark -> mark.getLine() + 1).orElse(0);
        }
        if (line.matches(".*unit: *%.*")) {
            return "put the percent sign in quotes, as in unit: \"%\"";
        }
        // The parser notices a missing space only where the key's value, or the next line, begins.
        Optional<String> unseparated = Stream.of(
                        line, line(text, e.getContextMark(), 0), line(text, e.getProblemMark(), 1))
                .flatMap(each -> unseparatedKey(each).stream())
                .findFirst();
        if (unseparated.isPresent()) {
            return unseparated.get();
        }
        if (String.valueOf(e.getContext()).contains("flow")) {
            int opened = e.getContextMark().map(mark -> mark.getLine() + 1).orElse(0);
            return "close the bracket opened on line " + opened
                    + "; within it, put a comma between entries, and quote text such as \"F[1]\"";
        }
        return "check the indentation, and quote text that holds a colon or starts with a symbol";
    }

    private static String line(String text, Optional<Mark> mark, int above) {
        return mark.flatMap(at ->
                        text.lines().skip(Math.max(0, at.getLine() - above)).findFirst())
                .orElse("");
    }
}

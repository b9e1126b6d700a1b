package io.betapoint.api;

import java.util.Collection;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Builds the part of an error message that suggests the right name. */
public final class Spelling {
    /** About as many names as fit on three lines of a terminal, and room for all keys of any mapping. */
    private static final int MAX_LISTED_NAMES = 30;
    /** Quoted input is cut to this length, so that the rest of the message fits on the line. */
    private static final int MAX_QUOTED_LENGTH = 60;

    /** A terminal's escape sequences, control characters, line separators and changes of the writing direction. */
    private static final Pattern CONTROLS =
            Pattern.compile("(?:\\e\\[[0-?]*+[ -/]*+[@-~]|[\\p{Cc}\\p{Zl}\\p{Zp}\\u202a-\\u202e\\u2066-\\u2069])++");

    private Spelling() {}

    /**
     * "did you mean 'load'?" where the word is a misspelling of one known name, followed by the known names when they
     * are few. A word that may mean something else, as {@code median} does beside {@code mean}, gets only the list.
     */
    public static String suggest(String word, Collection<String> known) {
        if (known.isEmpty()) {
            return "there is none to choose from";
        }
        Optional<String> lookAlike = LookAlikeLetters.explain(word, known);
        if (lookAlike.isPresent()) {
            return lookAlike.get();
        }
        String listed = "choose from "
                + known.stream().limit(MAX_LISTED_NAMES).collect(Collectors.joining(", "))
                + (known.size() > MAX_LISTED_NAMES ? ", ..." : "");
        return Misspellings.intended(word, known)
                .map(name ->
                        "did you mean '" + name + "'?" + (known.size() > MAX_LISTED_NAMES ? "" : " (" + listed + ")"))
                .orElse(listed);
    }

    /** The user's text in quotes and on one line, cut short where it would swamp a message. */
    public static String quote(String text) {
        String shown = text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "..." : text;
        return "'" + oneLine(shown) + "'";
    }

    /** The user's text without line breaks and control codes, with which it could pass for other output. */
    public static String oneLine(String text) {
        return CONTROLS.matcher(text).replaceAll(" ");
    }
}

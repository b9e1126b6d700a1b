package io.betapoint.api;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Builds the part of an error message that suggests the right name. */
public final class Spelling {
    /** About as many names as fit on three lines of a terminal, and room for all keys of any mapping. */
    private static final int MAX_LISTED_NAMES = 30;
    /** Quoted input is cut to this length, so that the rest of the message fits on the line. */
    private static final int MAX_QUOTED_LENGTH = 60;

    private Spelling() {}

    /** "did you mean 'load'?" when a known name is close, followed by the known names when they are few. */
    public static String suggest(String word, Collection<String> known) {
        if (known.isEmpty()) {
            return "there is none to choose from";
        }
        String listed = "choose from "
                + known.stream().limit(MAX_LISTED_NAMES).collect(Collectors.joining(", "))
                + (known.size() > MAX_LISTED_NAMES ? ", ..." : "");
        return nearest(word, known)
                .map(name ->
                        "did you mean '" + name + "'?" + (known.size() > MAX_LISTED_NAMES ? "" : " (" + listed + ")"))
                .orElse(listed);
    }

    /** The user's text in quotes, cut short where it would swamp a message. */
    public static String quote(String text) {
        return "'" + (text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "..." : text) + "'";
    }

    private static Optional<String> nearest(String word, Collection<String> known) {
        String best = null;
        int allowed = word.length() > MAX_QUOTED_LENGTH ? -1 : (word.length() + 1) / 3;
        for (String name : known) {
            if (Math.abs(name.length() - word.length()) <= allowed) {
                int edits = edits(word.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
                if (edits <= allowed) {
                    best = name;
                    allowed = edits - 1;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** The edit distance, in which swapping two neighbouring letters counts as one edit. */
    private static int edits(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}

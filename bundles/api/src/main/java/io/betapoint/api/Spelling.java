package io.betapoint.api;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Words the part of an error message that says which name would be right. */
public final class Spelling {
    private static final int LISTED = 20;
    private static final int LONGEST = 60;

    private Spelling() {}

    /** "did you mean 'load'?" when a known name is close, followed by the known names when they are few. */
    public static String suggest(String word, Collection<String> known) {
        if (known.isEmpty()) {
            return "there is none to choose from";
        }
        String listed = "choose from "
                + known.stream().limit(LISTED).collect(Collectors.joining(", "))
                + (known.size() > LISTED ? ", ..." : "");
        return nearest(word, known)
                .map(name -> "did you mean '" + name + "'?" + (known.size() > LISTED ? "" : " (" + listed + ")"))
                .orElse(listed);
    }

    /** The user's text in quotes, cut short where it would swamp a message. */
    public static String quote(String text) {
        return "'" + (text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text) + "'";
    }

    private static Optional<String> nearest(String word, Collection<String> known) {
        String best = null;
        int allowed = word.length() > LONGEST ? -1 : (word.length() + 1) / 3;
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

    /** Edit distance, in which two swapped neighbours count once. */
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

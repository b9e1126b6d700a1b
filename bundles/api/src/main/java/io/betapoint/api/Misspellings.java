package io.betapoint.api;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Finds the name that a word misspells. Engineers' symbols differ by one letter in what they mean, as fy and fu or
 * gamma_G and gamma_Q do, so a changed letter counts as a misspelling only within a word.
 */
final class Misspellings {
    /** The shortest words in which two letters may be swapped, one may be missing or extra, and one may be wrong. */
    private static final int MIN_FOR_SWAP = 3;

    private static final int MIN_FOR_OMISSION = 4;
    private static final int MIN_FOR_WRONG_LETTER = 5;

    private Misspellings() {}

    /** Empty unless exactly one known name fits. */
    static Optional<String> intended(String word, Collection<String> known) {
        String typed = String.join("", parts(word));
        List<String> same = known.stream()
                .filter(name -> String.join("", parts(name)).equals(typed))
                .distinct()
                .toList();
        List<String> fitting = same.isEmpty()
                ? known.stream()
                        .filter(name -> misspellsOnePart(typed, parts(name)))
                        .distinct()
                        .toList()
                : same;
        return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
    }

    private static List<String> parts(String name) {
        return List.of(name.toLowerCase(Locale.ROOT).split("[-_ ]", -1));
    }

    private static boolean misspellsOnePart(String typed, List<String> parts) {
        for (int k = 0; k < parts.size(); k++) {
            String before = String.join("", parts.subList(0, k));
            String after = String.join("", parts.subList(k + 1, parts.size()));
            if (typed.length() > before.length() + after.length()
                    && typed.startsWith(before)
                    && typed.endsWith(after)
                    && misspells(typed.substring(before.length(), typed.length() - after.length()), parts.get(k))) {
                return true;
            }
        }
        return false;
    }

    private static boolean misspells(String typed, String word) {
        int shorter = Math.min(typed.length(), word.length());
        int start = 0;
        while (start < shorter && typed.charAt(start) == word.charAt(start)) {
            start++;
        }
        int end = 0;
        while (end < shorter - start
                && typed.charAt(typed.length() - 1 - end) == word.charAt(word.length() - 1 - end)) {
            end++;
        }
        String wrong = typed.substring(start, typed.length() - end);
        String right = word.substring(start, word.length() - end);
        if (!(wrong + right).chars().allMatch(Character::isLetter)) {
            return false;
        }
        if (wrong.length() == 2 && right.contentEquals(new StringBuilder(wrong).reverse())) {
            return word.length() >= MIN_FOR_SWAP;
        }
        // Letters without a vowel are a symbol, such as fctm, and the last letter of a word is often a subscript.
        boolean isWord = word.chars().anyMatch(letter -> "aeiou".indexOf(letter) >= 0);
        if (wrong.length() + right.length() == 1) {
            return isWord && word.length() >= MIN_FOR_OMISSION;
        }
        return isWord && wrong.length() == 1 && right.length() == 1 && end > 0 && word.length() >= MIN_FOR_WRONG_LETTER;
    }
}

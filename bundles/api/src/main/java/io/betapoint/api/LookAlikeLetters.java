package io.betapoint.api;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Explains a name that looks right and is not, as when it was typed on a Cyrillic or a Greek keyboard. */
final class LookAlikeLetters {
    /** Each group holds letters that common fonts draw alike, from the Latin, Cyrillic and Greek alphabets. */
    private static final List<String> GROUPS = List.of(
            "A\u0410\u0391",
            "B\u0412\u0392",
            "C\u0421",
            "E\u0415\u0395",
            "H\u041d\u0397",
            "I\u0406\u0399",
            "J\u0408",
            "K\u041a\u039a\u212a",
            "M\u041c\u039c",
            "N\u039d",
            "O\u041e\u039f",
            "P\u0420\u03a1",
            "S\u0405",
            "T\u0422\u03a4",
            "X\u0425\u03a7",
            "Y\u0423\u03a5",
            "Z\u0396",
            "a\u0430",
            "c\u0441",
            "e\u0435",
            "i\u0456",
            "j\u0458",
            "k\u043a\u03ba",
            "o\u043e\u03bf",
            "p\u0440",
            "s\u0455",
            "v\u03bd",
            "x\u0445",
            "y\u0443",
            "\u03b2\u00df",
            "\u0393\u0413",
            "\u03b5\u03f5",
            "\u03b8\u03d1",
            "\u03bc\u00b5",
            "\u03a0\u041f",
            "\u03c6\u03d5\u0444",
            "\u03a6\u0424",
            "\u03a9\u2126");

    private LookAlikeLetters() {}

    static Optional<String> explain(String word, Collection<String> known) {
        int[] typed = word.codePoints().toArray();
        for (String name : known) {
            int[] meant = name.codePoints().toArray();
            int k = Arrays.mismatch(typed, meant);
            if (k >= 0
                    && typed.length == meant.length
                    && IntStream.range(k, typed.length).allMatch(j -> lookAlike(typed[j], meant[j]))) {
                return Optional.of("it only looks like '" + name + "': it has " + describe(typed[k])
                        + " where that has " + describe(meant[k]) + "; type one of them again");
            }
        }
        return Optional.empty();
    }

    /** The letters of an equation editor, such as an italic R, have the plain ones as their compatibility forms. */
    private static boolean lookAlike(int first, int second) {
        return first == second
                || (Character.isLetter(first) && plain(first).equals(plain(second)))
                || GROUPS.stream().anyMatch(group -> group.indexOf(first) >= 0 && group.indexOf(second) >= 0);
    }

    private static String plain(int letter) {
        return Normalizer.normalize(Character.toString(letter), Normalizer.Form.NFKC);
    }

    private static String describe(int letter) {
        return String.format(
                Locale.ROOT, "U+%04X (%s)", letter, Character.getName(letter).toLowerCase(Locale.ROOT));
    }
}

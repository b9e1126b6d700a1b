package io.betapoint.problemfile.table;

import io.betapoint.api.Spelling;
import io.betapoint.problemfile.text.InputText;
import java.text.Normalizer;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A cell of a header, such as {@code Std. Dev. [MPa]}.
 *
 * @param word its letters and digits in lower case, without the unit
 * @param unit empty where there is none
 */
public record ColumnHeading(String text, String word, String unit) {
    private static final Pattern UNIT = Pattern.compile("[\\[(]([^\\[\\]()]*+)[\\])]|(?: in )?(%)| in (\\S++)$");

    /**
     * What a heading may have in brackets that is no unit: the marks of a dimensionless value, and symbols as in "Mean
     * (mu)".
     */
    private static final Set<String> NOT_UNITS =
            Set.of("", "-", "1", "\u03bc", "\u00b5", "\u03c3", "mu", "sigma", "SD", "sd", "std");

    public static ColumnHeading of(String cell) {
        String text = cell.replace('\n', ' ');
        String unit = "";
        Matcher units = UNIT.matcher(text);
        while (units.find()) {
            String found = Stream.of(units.group(1), units.group(2), units.group(3))
                    .filter(Objects::nonNull)
                    .collect(Collectors.joining());
            unit = unit(found).isEmpty() ? unit : unit(found);
        }
        return new ColumnHeading(text, text.equals("#") ? "no" : normalize(units.replaceAll("")), unit);
    }

    /** Returns a unit without its brackets, or an empty text for a placeholder such as {@code [-]}. */
    public static String unit(String text) {
        String unit = text.replaceAll("[\\[\\]()]", "").strip();
        return NOT_UNITS.contains(InputText.normalizeMinus(unit)) ? "" : unit;
    }

    /** Returns the letters and digits of a text in lower case, without accents, so that spellings can be compared. */
    public static String normalize(String text) {
        StringBuilder word = new StringBuilder();
        boolean ascii = text.chars().allMatch(c -> c < 0x80);
        (ascii ? text : Normalizer.normalize(text, Normalizer.Form.NFKD))
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .forEach(c -> word.appendCodePoint(Character.toLowerCase(c)));
        return word.toString();
    }

    /** Returns the text without its unit. */
    String symbol() {
        return UNIT.matcher(text).replaceAll("").strip();
    }

    /** Returns whether the user has excluded this column by starting its heading with #. */
    boolean isIgnored() {
        return text.length() > 1 && text.startsWith("#");
    }

    public boolean isPercent() {
        return unit.contains("%") || unit.equalsIgnoreCase("percent") || unit.equalsIgnoreCase("pct");
    }

    @Override
    public String toString() {
        return Spelling.quote(text);
    }
}

package io.betapoint.problemfile;

import io.betapoint.api.Spelling;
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
record Heading(String text, String word, String unit) {
    private static final Pattern UNIT = Pattern.compile("[\\[(]([^\\[\\]()]*+)[\\])]|(?: in )?(%)| in (\\S++)$");
    private static final Set<String> NO_UNITS = Set.of("", "-", "1", "\u03bc", "\u00b5", "\u03c3", "mu", "sigma");

    static Heading of(String cell) {
        String text = cell.replace('\n', ' ');
        String unit = "";
        Matcher units = UNIT.matcher(text);
        while (units.find()) {
            String found = Stream.of(units.group(1), units.group(2), units.group(3))
                    .filter(Objects::nonNull)
                    .collect(Collectors.joining());
            unit = unit(found).isEmpty() ? unit : unit(found);
        }
        return new Heading(text, text.equals("#") ? "no" : squeeze(units.replaceAll("")), unit);
    }

    /** A unit without its brackets, or nothing for what only stands in the place of one. */
    static String unit(String text) {
        String unit = text.replaceAll("[\\[\\]()]", "").strip();
        return NO_UNITS.contains(Text.minus(unit)) ? "" : unit;
    }

    /** What is left of a word once letter case, spaces and punctuation are set aside. */
    static String squeeze(String text) {
        StringBuilder word = new StringBuilder();
        boolean ascii = text.chars().allMatch(c -> c < 0x80);
        (ascii ? text : Normalizer.normalize(text, Normalizer.Form.NFKD))
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .forEach(c -> word.appendCodePoint(Character.toLowerCase(c)));
        return word.toString();
    }

    /** A heading that starts with # sets its column aside. */
    boolean isSetAside() {
        return text.length() > 1 && text.startsWith("#");
    }

    boolean isPercent() {
        return unit.contains("%") || unit.equalsIgnoreCase("percent") || unit.equalsIgnoreCase("pct");
    }

    @Override
    public String toString() {
        return Spelling.quote(text);
    }
}

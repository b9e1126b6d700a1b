package io.betapoint.coordinator.input;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds values that are valid arithmetic, but that an engineer writes for something else, such as a range. */
final class MisreadNumbers {
    private static final String NUMBER = "((?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?+)";
    private static final Pattern RANGE = Pattern.compile("(-?)" + NUMBER + " ?- ?" + "(-?)" + NUMBER + " ?%?");
    private static final Pattern TOLERANCE = Pattern.compile("-?" + NUMBER + " ?(\\+ ?-|-\\+) ?" + NUMBER);
    private static final String DAY = "(0?[1-9]|[12]\\d|3[01])";
    private static final Pattern DATE = Pattern.compile(
            "(19|20)\\d\\d([-/])" + DAY + "\\2" + DAY + "|" + DAY + "([-/])" + DAY + "\\6(19|20)?\\d\\d");

    /** Inches are written as in 1-1/2, with a power of two below the line. */
    private static final Pattern MIXED_FRACTION = Pattern.compile("(\\d++)-(\\d?[13579]/(?:2|4|8|16|32))");

    /** A power of ten loses its superscript when it is pasted from a document, as in 2.1×105 and 1.2*10-5. */
    private static final Pattern FLATTENED_POWER = Pattern.compile(
            "-?" + NUMBER + " ?(?:[\u00d7\u00b7\u22c5] ?10([2-9]|1[0-2])|[*\u00d7\u00b7\u22c5] ?10(-\\d\\d?))");

    /** The keys under which 1-1/4 is an honest probability. */
    private static final Set<String> PROBABILITIES = Set.of("fractile", "p", "probabilities", "exceedance", "weight");

    private MisreadNumbers() {}

    /** Says how the value is read and what to write instead, if it may be meant otherwise. */
    static Optional<String> doubt(TypedValue value) {
        String text = value.text().strip().replaceAll("[\\p{Pd}\u2212]", "-");
        return cause(text, value.key()).map(cause -> value.what() + " is " + value.spec() + ", which " + cause);
    }

    private static Optional<String> cause(String text, String key) {
        if (DATE.matcher(text).matches()) {
            return Optional.of("looks like a date but is read as arithmetic; write one number");
        }
        if (TOLERANCE.matcher(text).matches()) {
            return Optional.of(
                    "is read as a subtraction, since +- is no tolerance here; for a value that scatters, write"
                            + " a random variable with a mean and a std");
        }
        Matcher range = RANGE.matcher(text);
        if (range.matches()
                && Double.parseDouble(range.group(1) + range.group(2))
                        < Double.parseDouble(range.group(3) + range.group(4))) {
            return Optional.of("looks like a range but is read as a subtraction; write one number, or for a range a"
                    + " uniform variable with lower and upper");
        }
        Matcher mixed = MIXED_FRACTION.matcher(text);
        if (mixed.matches() && !PROBABILITIES.contains(key)) {
            return Optional.of("is read as a subtraction; for a whole number and a fraction, write " + mixed.group(1)
                    + " + " + mixed.group(2));
        }
        Matcher power = FLATTENED_POWER.matcher(text);
        return power.matches()
                ? Optional.of("may have lost the superscript of a power of ten; for that, write " + power.group(1) + "e"
                        + Objects.requireNonNullElse(power.group(2), power.group(3)))
                : Optional.empty();
    }
}

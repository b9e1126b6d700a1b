package io.betapoint.problemfile;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import io.betapoint.api.Spelling;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;

/** Notices a number that its decimal comma has cut in two, as YAML does within brackets and braces. */
final class DecimalCommas {
    private @Nullable Event previous;
    private @Nullable BadInputException suspected;
    private boolean spaced;

    /**
     * Takes the next item of a list. Both {@code [1,5]} and {@code [1, 5]} are two numbers, but a list that is written
     * both ways, as {@code [1,5, 2]} is, would be misread.
     */
    void inList(Event item, Place place) {
        Event before = previous;
        previous = item;
        int gap = gap(before, item);
        spaced |= gap > 1;
        if (gap == 1
                && before instanceof ScalarEvent first
                && item instanceof ScalarEvent second
                && isDigits(Text.minus(first.getValue()).replaceFirst("^[-+]", ""))
                && startsWithDigit(second.getValue())) {
            String digits = second.getValue();
            // No number of its own starts as 05 does.
            spaced |= digits.startsWith("0") && startsWithDigit(digits.substring(1));
            if (suspected == null) {
                suspected = error(first, second, place, ", or put a space after the comma if these are two values");
            }
        }
        if (spaced && suspected != null) {
            throw suspected;
        }
    }

    /** In <code>{mean: 2,5}</code> the second half becomes a key without a value. */
    static void inMapping(@Nullable Event before, Event key, Event value, Place place) {
        if (before instanceof ScalarEvent first
                && key instanceof ScalarEvent second
                && value instanceof ScalarEvent nothing
                && nothing.getValue().isEmpty()
                && startsWithDigit(second.getValue())
                && gap(before, key) == 1) {
            throw error(first, second, place, ", and quote a formula that has commas");
        }
    }

    /** The columns between two plain values on one line, or else 0. */
    private static int gap(@Nullable Event before, Event after) {
        if (before instanceof ScalarEvent first
                && after instanceof ScalarEvent second
                && first.isPlain()
                && second.isPlain()) {
            Mark end = first.getEndMark().orElseThrow();
            Mark start = second.getStartMark().orElseThrow();
            return end.getLine() == start.getLine() ? start.getColumn() - end.getColumn() : 0;
        }
        return 0;
    }

    private static boolean isDigits(String text) {
        return !text.isEmpty() && text.chars().allMatch(Character::isDigit);
    }

    private static boolean startsWithDigit(String text) {
        return !text.isEmpty() && Character.isDigit(text.charAt(0));
    }

    private static BadInputException error(ScalarEvent first, ScalarEvent second, Place place, String otherwise) {
        return new BadInputException(
                place,
                "the comma in " + Spelling.quote(first.getValue() + "," + second.getValue())
                        + " ends a value; write decimals with a point and thousands without a separator" + otherwise);
    }
}

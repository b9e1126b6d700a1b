package io.betapoint.problemfile.text;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.api.Warning;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;

/**
 * Refuses a number with a decimal comma inside YAML's brackets or braces, where the comma would split it into two
 * values.
 */
final class DecimalCommaCheck {
    /** Two values with decimals. */
    private static final int MIN_ALTERNATING = 4;

    /** Measured values usually lie within the first factor of each other, and seldom span the second. */
    private static final double ALIKE = 1.5;

    private static final double UNLIKE = 2;

    private @Nullable Event previous;
    private @Nullable BadInputException suspected;
    private boolean spaced;

    /**
     * Checks the next item of a list. Both {@code [1,5]} and {@code [1, 5]} are accepted as two numbers. A list that
     * mixes the two styles, such as {@code [1,5, 2]}, probably has a decimal comma and is refused.
     */
    void inList(Event item, Place place) {
        Event before = previous;
        previous = item;
        int gap = gap(before, item);
        spaced |= gap > 1;
        if (gap == 1
                && before instanceof ScalarEvent first
                && item instanceof ScalarEvent second
                && isDigits(InputText.normalizeMinus(first.getValue()).replaceFirst("^[-+]", ""))
                && startsWithDigit(second.getValue())) {
            String digits = second.getValue();
            // A leading zero, as in 1,05, also shows that these digits are decimals.
            spaced |= digits.startsWith("0") && startsWithDigit(digits.substring(1));
            if (suspected == null) {
                suspected = error(first, second, place, ", or put a space after the comma if these are two values");
            }
        }
        if (spaced && suspected != null) {
            throw suspected;
        }
    }

    /**
     * Warns of a whole list such as {@code [301,5,298,2]}, which has no uneven spacing to show a decimal comma. The
     * sign of one is then that the numbers alternate between two sizes.
     */
    Optional<Warning> doubt(List<Spec> items) {
        if (suspected == null
                || items.size() < MIN_ALTERNATING
                || !items.stream()
                        .allMatch(item -> item.isNumber() && item.text("").matches("-?\\d++"))) {
            return Optional.empty();
        }
        double[] sizes =
                items.stream().mapToDouble(item -> Math.abs(item.number(""))).toArray();
        if (!alternates(sizes) && !hasIsolatedDrops(sizes)) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "decimal-comma",
                "the list on line " + items.get(0).place().line() + " is read as " + items.size() + " values, but its"
                        + " commas may be decimal marks; write " + items.get(0).text("") + "."
                        + items.get(1).text("")
                        + " with a point, or put a space after each comma if they do separate values"));
    }

    /** Whether every second number is on the same side of all others, or only those have any scatter to speak of. */
    private static boolean alternates(double[] sizes) {
        DoubleSummaryStatistics whole = new DoubleSummaryStatistics();
        DoubleSummaryStatistics decimals = new DoubleSummaryStatistics();
        for (int k = 0; k < sizes.length; k++) {
            (k % 2 == 0 ? whole : decimals).accept(sizes[k]);
        }
        boolean apart = decimals.getMax() < whole.getMin() || decimals.getMin() > whole.getMax();
        boolean wholeAreAlike = whole.getMax() < ALIKE * whole.getMin();
        double least = Math.min(whole.getMin(), decimals.getMin());
        return sizes.length % 2 == 0
                && (apart || (wholeAreAlike && sizes.length > MIN_ALTERNATING))
                && Math.max(whole.getMax(), decimals.getMax()) > UNLIKE * least;
    }

    /** Whether several single digits each follow a far larger number, as when only some of the values have decimals. */
    private static boolean hasIsolatedDrops(double[] sizes) {
        long drops = IntStream.range(1, sizes.length)
                .filter(k -> sizes[k] < 10 && sizes[k - 1] > UNLIKE * 10)
                .count();
        return drops >= 2
                && drops == Arrays.stream(sizes).filter(size -> size < 10).count();
    }

    /** Checks an entry of a mapping. In <code>{mean: 2,5}</code>, YAML reads the 5 as a key without a value. */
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

    /** Returns the number of characters between two unquoted values on one line, or 0 for any other pair. */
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

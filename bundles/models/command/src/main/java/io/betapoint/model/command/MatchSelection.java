package io.betapoint.model.command;

import io.betapoint.api.Limits;
import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.programs.PrintedNumber;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Which of a file's matches, or rows, make an output: some in a row, or the extreme of them all.
 *
 * @param first the first match to take, counted from 1, or {@link #LAST} to take those at the end of the file
 * @param size for an array, the number of consecutive matches to take
 */
record MatchSelection(long first, OptionalInt size, Optional<Extreme> extreme) {
    static final long LAST = -1;

    static MatchSelection of(Map<String, Spec> settings) {
        Spec which = settings.getOrDefault("match", Spec.of("first"));
        Spec given = settings.get("size");
        OptionalInt size = OptionalInt.empty();
        if (given != null) {
            Option.whole("size", 1, Limits.VARIABLES, "").check(given);
            size = OptionalInt.of((int) given.whole("size", 1));
        }
        if (which.isNumber()) {
            return new MatchSelection(which.whole("match", 1), size, Optional.empty());
        }
        return switch (which.text("match")) {
            case "first" -> new MatchSelection(1, size, Optional.empty());
            case "last" -> new MatchSelection(LAST, size, Optional.empty());
            case "max", "min", "max_abs" -> {
                if (given != null) {
                    throw given.error("match " + which + " gives one number; remove size");
                }
                yield new MatchSelection(
                        1, size, Optional.of(Extreme.valueOf(which.text("match").toUpperCase(Locale.ROOT))));
            }
            default ->
                throw which.error("match must be first, last, max, min, max_abs or a number from 1, but is " + which);
        };
    }

    String identity() {
        return extreme.map(Extreme::name).orElse(first + " " + size.orElse(1));
    }

    enum Extreme {
        MAX,
        MIN,
        MAX_ABS;

        /** Returns the more extreme of the best so far and the next number, with the precision of its own digits. */
        PrintedNumber of(@Nullable PrintedNumber best, PrintedNumber next) {
            double value = this == MAX_ABS ? Math.abs(next.value()) : next.value();
            return best == null || (this == MIN ? value < best.value() : value > best.value())
                    ? new PrintedNumber(value, next.lastPlace())
                    : best;
        }
    }
}

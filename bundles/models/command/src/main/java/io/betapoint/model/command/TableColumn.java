package io.betapoint.model.command;

import io.betapoint.api.Limits;
import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.programs.PrintedNumber;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * The settings that choose a column of a table.
 *
 * @param number counted from 1, or from -1 at the end of a row, or 0 if the heading chooses the column
 * @param skip the number of lines before the table, if the user gave it
 * @param decimalComma whether a comma belongs to a number, and so separates no columns
 */
record TableColumn(int number, String heading, OptionalLong skip, boolean decimalComma) {
    static Optional<TableColumn> of(Map<String, Spec> settings, PrintedNumber.Mark mark) {
        Spec column = settings.get("column");
        Spec skip = settings.get("skip");
        if (column == null) {
            if (skip != null) {
                throw skip.error("skip counts the lines before a table; add column, or remove skip");
            }
            return Optional.empty();
        }
        if (settings.containsKey("pattern")) {
            throw column.error("an output has a column or a pattern; remove one");
        }
        if (!settings.containsKey("match")) {
            throw column.error("say which row of the column to take, with match: max, min, max_abs, last or first");
        }
        int number = 0;
        if (column.isNumber()) {
            Option.whole("column", -Limits.VARIABLES, Limits.VARIABLES, "").check(column);
            number = (int) column.number("column");
        }
        String heading = column.isNumber() ? "" : column.text("column").strip();
        if (number == 0 && heading.isEmpty()) {
            throw column.error("column must be a heading, or a number from 1, or from -1 for the last");
        }
        return Optional.of(new TableColumn(
                number,
                heading,
                skip == null ? OptionalLong.empty() : OptionalLong.of(skip.whole("skip", 0)),
                mark == PrintedNumber.Mark.COMMA));
    }

    boolean hasHeading() {
        return number == 0;
    }

    String identity() {
        return number + " " + skip.orElse(-1) + " " + heading;
    }
}

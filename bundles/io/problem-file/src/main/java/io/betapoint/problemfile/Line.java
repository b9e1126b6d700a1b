package io.betapoint.problemfile;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import java.util.List;

/** A row of a table that is not empty, with its cells stripped. It starts at its place. */
record Line(Place place, List<String> cells) {
    /** A row may be shorter than the header. */
    String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** The first column that holds anything. */
    int start() {
        int column = 0;
        while (cells.get(column).isEmpty()) {
            column++;
        }
        return column;
    }

    boolean hasOneCell() {
        return cells.stream().filter(cell -> !cell.isEmpty()).count() == 1;
    }

    /** Words on a row of their own are a subheading or a footnote, unless they look like cells that ran together. */
    boolean isNote() {
        String text = cell(start());
        if (!hasOneCell() || !(Character.isLetter(text.charAt(0)) || text.charAt(0) == '*')) {
            return false;
        }
        List<String> words = List.of(text.split("[\\s,;|]+", -1));
        long numbers = words.stream()
                .filter(word -> Numerals.isNumeral(word) || word.startsWith("-"))
                .count();
        boolean prose = text.contains(" ") || text.endsWith(":");
        return prose && !text.contains("\t") && 2 * numbers <= words.size() && !text.matches("(?s).*[,;|]\\S.*");
    }

    boolean isComment() {
        return cell(start()).startsWith("#") && !Numerals.isSpreadsheetError(cell(start()));
    }

    BadInputException error(String reason) {
        return new BadInputException(place, reason);
    }
}

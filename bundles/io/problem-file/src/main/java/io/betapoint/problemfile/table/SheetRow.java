package io.betapoint.problemfile.table;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A non-empty row of a sheet, with its cells stripped of spaces. A quoted cell may span lines, and the place is that of
 * the first.
 *
 * @param storedNumbers the columns in which a workbook stores a number and not text; null for a row of a text file
 */
public record SheetRow(
        Place place, List<String> cells, @Nullable BitSet storedNumbers) {
    private static final int LETTERS = 26;

    /** Returns the place of a cell, which is {@code book.xlsx[Loads]!C5} in a workbook and the line in a text file. */
    public Place place(int column) {
        return storedNumbers == null ? place : new Place(place.source() + "!" + columnName(column) + place.line(), 0);
    }

    /** Returns a column's letters in a workbook, and its number in a text file. */
    public String columnName(int column) {
        if (storedNumbers == null) {
            return Integer.toString(column + 1);
        }
        return (column < LETTERS ? "" : columnName(column / LETTERS - 1)) + (char) ('A' + column % LETTERS);
    }

    /** Returns whether a cell is a workbook's number, whose point is a decimal one in any locale. */
    boolean isStoredNumber(int column) {
        return storedNumbers != null && column >= 0 && storedNumbers.get(column);
    }

    /** Returns a cell, which is empty beyond the end of a short row. */
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** Returns the index of the first cell that is not empty. */
    public int firstFilledColumn() {
        int column = 0;
        while (cells.get(column).isEmpty()) {
            column++;
        }
        return column;
    }

    boolean hasSingleCell() {
        int filled = 0;
        for (int column = 0; column < cells.size() && filled < 2; column++) {
            filled += cells.get(column).isEmpty() ? 0 : 1;
        }
        return filled == 1;
    }

    /**
     * Returns whether the row is a subheading or a footnote: a single cell of prose. A cell with separators or mostly
     * numbers is not one, because it may be data that was saved with the wrong separator.
     */
    public boolean isNote() {
        String text = cell(firstFilledColumn());
        if (!hasSingleCell() || !(Character.isLetter(text.charAt(0)) || text.charAt(0) == '*')) {
            return false;
        }
        List<String> words = List.of(text.split("[\\s,;|]+", -1));
        long numbers = words.stream()
                .filter(word -> CellNumberParser.isNumber(word) || word.startsWith("-"))
                .count();
        boolean prose = text.contains(" ") || text.endsWith(":");
        return prose && !text.contains("\t") && 2 * numbers <= words.size() && !text.matches("(?s).*[,;|]\\S.*");
    }

    boolean isComment() {
        return cell(firstFilledColumn()).startsWith("#")
                && !CellNumberParser.isSpreadsheetError(cell(firstFilledColumn()));
    }

    public BadInputException error(String reason) {
        return new BadInputException(place, reason);
    }

    public BadInputException error(int column, String reason) {
        return new BadInputException(place(column), reason);
    }
}

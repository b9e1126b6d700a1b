package io.betapoint.api;

/**
 * Where a piece of input was written.
 *
 * @param source a file, an option such as {@code --seed}, or empty for input built in Java. A workbook
 *     is followed by its sheet and perhaps a cell, as in {@code book.xlsx[Loads]!C5}
 * @param line counted from 1, or 0 where the source has no lines
 */
public record Place(String source, int line) {
    public static final Place NONE = new Place("", 0);

    /** Returns the source without the sheet and the cell of a workbook. */
    public String file() {
        int sheet = source.lastIndexOf('[');
        boolean inWorkbook = sheet > 0 && source.substring(sheet).matches("\\[[^/\\\\\\]]++](![A-Z]++\\d++)?");
        return inWorkbook ? source.substring(0, sheet) : source;
    }

    @Override
    public String toString() {
        return line > 0 ? source + ":" + line : source;
    }
}

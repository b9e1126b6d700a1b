package io.betapoint.problemfile.table;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Limits;
import io.betapoint.api.Place;
import io.betapoint.api.Spelling;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * The cells of a CSV or TSV file, or of one sheet of a workbook.
 *
 * @param commaSeparated whether commas separate the cells, so that a decimal comma may have split a number
 * @param title the rows above the header, without comments
 * @param body the rows below the header, without comments
 */
public record TableSheet(
        TableFile file, boolean commaSeparated, List<SheetRow> title, SheetRow header, List<SheetRow> body) {
    /**
     * The rows searched for a header with each candidate separator or sheet. It is far more than a title block takes,
     * and keeps the trials cheap.
     */
    static final int MAX_HEADER_SEARCH_ROWS = 100;

    /** Bounds the memory of a table, while leaving room for a million variables in ten columns. */
    private static final int MAX_CELLS = 10_000_000;

    /**
     * Reads a file. Its content, and not its name, says whether it is a workbook.
     *
     * @param findHeader the index of the header among the first rows, or -1
     * @param expectedHeader what a header must have, for the error
     */
    public static TableSheet read(TableFile file, ToIntFunction<List<SheetRow>> findHeader, String expectedHeader) {
        return WorkbookArchive.inspect(file)
                .map(archive -> WorkbookSheetReader.read(file, archive, findHeader, expectedHeader))
                .orElseGet(() -> CsvSheetReader.read(file, findHeader, expectedHeader));
    }

    /** Divides the rows at the header, which is given by its index. */
    static TableSheet of(TableFile file, boolean commaSeparated, List<SheetRow> rows, int header) {
        return new TableSheet(
                file,
                commaSeparated,
                withoutComments(rows.subList(0, header)),
                rows.get(header),
                withoutComments(rows.subList(header + 1, rows.size())));
    }

    private static List<SheetRow> withoutComments(List<SheetRow> rows) {
        return rows.stream().filter(row -> !row.isComment()).toList();
    }

    static void requireWithinLimit(long cells, Place place) {
        if (cells > MAX_CELLS) {
            throw new BadInputException(place, "the table is " + Limits.past(MAX_CELLS, "cells"));
        }
    }

    /** Returns the error for rows without a header, which quotes the row that was most likely meant as one. */
    static BadInputException noHeader(Place start, List<SheetRow> rows, String expectedHeader, String separation) {
        if (rows.isEmpty()) {
            return new BadInputException(start, "the table is empty; it needs " + expectedHeader);
        }
        SheetRow likeliest =
                rows.stream().filter(row -> !row.hasSingleCell()).findFirst().orElse(rows.get(0));
        return likeliest.error("the table has no header; it needs " + expectedHeader + ", " + separation
                + ", but this row has "
                + Spelling.quote(String.join(" | ", likeliest.cells()).replace('\n', ' ')));
    }
}

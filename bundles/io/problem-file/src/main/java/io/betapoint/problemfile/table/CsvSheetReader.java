package io.betapoint.problemfile.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import io.betapoint.problemfile.text.InputText;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the rows of a CSV or TSV file. The separator is found by trying each one until a header is recognized. Counting
 * characters instead would be misled by titles and decimal commas.
 */
final class CsvSheetReader {
    private static final String SEPARATORS = "\t;,|";

    /** Matches a first line such as {@code sep=;}, by which Excel is told the separator. */
    private static final Pattern SEPARATOR_DECLARATION = Pattern.compile("(?i)\"?sep=([^\"\n])\"?[\t;, ]*+(?=\n)");

    /**
     * A row that is appended to the text to detect an unclosed quote, which the parser accepts. Such a quote pulls this
     * row into its cell.
     */
    private static final String SENTINEL_ROW = "\uffff";

    /** A power of two, well above the variables of the largest full correlation matrix. */
    private static final int RECENT_CELLS = 1 << 15;

    /** 2^32 over the golden ratio, by which Knuth's multiplicative hashing spreads numbered names evenly. */
    private static final int HASH_SPREAD = 0x9e3779b9;

    private CsvSheetReader() {}

    static TableSheet read(TableFile file, ToIntFunction<List<SheetRow>> findHeader, String expectedHeader) {
        if (file.sheet().isPresent()) {
            throw file.sheet().get().error(file.path().getFileName() + " is text, and has no sheets; remove the sheet");
        }
        String text = InputText.read(file.path(), file.encoding());
        String separators = SEPARATORS;
        Matcher declared = SEPARATOR_DECLARATION.matcher(text);
        if (declared.lookingAt()) {
            separators = declared.group(1);
            text = text.substring(declared.end());
        }
        text += "\n" + SENTINEL_ROW;
        List<SheetRow> widest = List.of();
        BadInputException broken = null;
        for (int k = 0; k < separators.length(); k++) {
            char separator = separators.charAt(k);
            List<SheetRow> lines = new ArrayList<>();
            BadInputException fault = null;
            try {
                parse(text, separator, file, TableSheet.MAX_HEADER_SEARCH_ROWS, lines);
            } catch (BadInputException e) {
                // Keep the error for later, because valid quotes look broken when the separator is the wrong one.
                fault = e;
            }
            int header = findHeader.applyAsInt(lines);
            if (header >= 0) {
                lines.clear();
                parse(text, separator, file, Integer.MAX_VALUE, lines);
                return TableSheet.of(file, separator == ',', lines, header);
            }
            if (cellCount(lines) > cellCount(widest) || widest.isEmpty()) {
                widest = lines;
                broken = fault;
            }
        }
        throw broken != null
                ? broken
                : TableSheet.noHeader(
                        file.place(1), widest, expectedHeader, "with commas, semicolons or tabs between the cells");
    }

    private static long cellCount(List<SheetRow> lines) {
        return lines.stream().mapToLong(line -> line.cells().size()).sum();
    }

    /** Returns an equal text that was read before, if one is remembered. A large table repeats its names very often. */
    private static String shared(String cell, String[] recent) {
        int slot = (cell.hashCode() * HASH_SPREAD) >>> Integer.numberOfLeadingZeros(RECENT_CELLS - 1);
        if (!cell.equals(recent[slot])) {
            recent[slot] = cell;
        }
        return recent[slot];
    }

    private static void parse(String text, char separator, TableFile file, int maxRows, List<SheetRow> lines) {
        long next = 1;
        long count = 0;
        String[] recent = new String[RECENT_CELLS];
        try {
            for (CsvRecord row : CsvReader.builder()
                    .fieldSeparator(separator)
                    .skipEmptyLines(false)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .trimWhitespacesAroundQuotes(true)
                    .ofCsvRecord(new StringReader(text))) {
                Place place = file.place(row.getStartingLineNumber());
                String last = row.getField(row.getFieldCount() - 1);
                if (last.endsWith("\n" + SENTINEL_ROW)) {
                    throw new BadInputException(
                            place, "a quote opens in this row and never closes; close or remove it");
                }
                next = place.line() + 1L;
                List<String> cells = new ArrayList<>(row.getFieldCount());
                boolean filled = false;
                for (String field : row.getFields()) {
                    next += field.indexOf('\n') < 0 ? 0 : InputText.lineAt(field, Integer.MAX_VALUE) - 1;
                    cells.add(shared(field.strip(), recent));
                    filled |= !field.isBlank();
                }
                if (filled && !cells.equals(List.of(SENTINEL_ROW))) {
                    lines.add(new SheetRow(place, cells, null));
                    count += cells.size();
                }
                TableSheet.requireWithinLimit(count, place);
                if (lines.size() >= maxRows) {
                    return;
                }
            }
        } catch (CsvParseException e) {
            String cause =
                    String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
            throw new BadInputException(
                    file.place(next),
                    cause.contains("closing quote")
                            ? "text follows a closing quote in this row; quote the whole cell, and double any quote"
                                    + " in it"
                            : "this row is too long for a table; check its quotes and line ends");
        }
    }
}

package io.betapoint.problemfile.table;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Chooses a sheet of an .xlsx workbook, and reads its rows. */
final class WorkbookSheetReader {
    private final TableFile file;
    private final WorkbookCellText cellText;
    private final ToIntFunction<List<SheetRow>> findHeader;

    private WorkbookSheetReader(TableFile file, WorkbookArchive archive, ToIntFunction<List<SheetRow>> findHeader) {
        this.file = file;
        this.cellText = new WorkbookCellText(archive.awaitsCalculation());
        this.findHeader = findHeader;
    }

    static TableSheet read(
            TableFile file, WorkbookArchive archive, ToIntFunction<List<SheetRow>> findHeader, String expectedHeader) {
        if (file.encoding().isPresent()) {
            throw new BadInputException(file.place(0), "a workbook states its own encoding; remove that key");
        }
        try (ReadableWorkbook workbook =
                new ReadableWorkbook(file.path().toFile(), new ReadingOptions(archive.hasStyles(), false))) {
            WorkbookSheetReader reader = new WorkbookSheetReader(file, archive, findHeader);
            List<Sheet> sheets = workbook.getSheets().toList();
            Sheet sheet = file.sheet().isPresent() ? named(sheets, file.sheet().get()) : reader.choose(sheets);
            List<SheetRow> rows = reader.rows(sheet, Integer.MAX_VALUE);
            int header =
                    findHeader.applyAsInt(rows.subList(0, Math.min(rows.size(), TableSheet.MAX_HEADER_SEARCH_ROWS)));
            if (header < 0) {
                throw TableSheet.noHeader(
                        new Place(reader.source(sheet), 1), rows, expectedHeader, "each in a cell of its own");
            }
            return TableSheet.of(file, false, rows, header);
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library reports malformed XML by unchecked exceptions of several kinds.
            throw WorkbookArchive.damaged(file.place(0), e);
        }
    }

    /** Ignores letter case, as spreadsheets do in the names of sheets. */
    private static Sheet named(List<Sheet> sheets, Spec name) {
        String wanted = name.text("sheet").strip();
        return sheets.stream()
                .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(wanted))
                .findFirst()
                .orElseThrow(() -> name.error(
                        "the workbook has no sheet " + Spelling.quote(wanted) + "; it has " + names(sheets)));
    }

    /**
     * Returns the only visible sheet that holds a table. A header that fits would not be enough to choose by: a sheet
     * of nodes has the headings of a sheet of loads, and would be taken if those were misspelt.
     */
    private Sheet choose(List<Sheet> sheets) throws IOException {
        Map<Sheet, List<SheetRow>> filled = new LinkedHashMap<>();
        for (Sheet sheet : sheets) {
            if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                filled.put(sheet, rows(sheet, TableSheet.MAX_HEADER_SEARCH_ROWS));
            }
        }
        filled.values().removeIf(List::isEmpty);
        List<Sheet> tables = filled.entrySet().stream()
                .filter(sheet -> findHeader.applyAsInt(sheet.getValue()) >= 0
                        || sheet.getValue().stream().anyMatch(WorkbookSheetReader::hasSeveralNumbers))
                .map(Map.Entry::getKey)
                .toList();
        List<Sheet> candidates = tables.isEmpty() ? List.copyOf(filled.keySet()) : tables;
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        if (candidates.isEmpty()) {
            throw new BadInputException(file.place(0), "the workbook has no visible sheet with anything in it");
        }
        Sheet likeliest = candidates.stream()
                .filter(sheet -> findHeader.applyAsInt(filled.getOrDefault(sheet, List.of())) >= 0)
                .findFirst()
                .orElse(candidates.get(0));
        throw new BadInputException(
                file.place(0),
                "the table could be on any of the sheets " + names(candidates) + "; name one, as in sheet: "
                        + likeliest.getName());
    }

    private static boolean hasSeveralNumbers(SheetRow row) {
        return row.cells().stream().filter(CellNumberParser::isNumber).count() > 1;
    }

    private static String names(List<Sheet> sheets) {
        return sheets.stream().map(sheet -> Spelling.quote(sheet.getName())).collect(Collectors.joining(", "));
    }

    private String source(Sheet sheet) {
        return file.path() + "[" + sheet.getName() + "]";
    }

    /** Returns the rows that are not empty, each without its trailing empty cells. */
    private List<SheetRow> rows(Sheet sheet, int maxRows) throws IOException {
        String source = source(sheet);
        List<SheetRow> rows = new ArrayList<>();
        long count = 0;
        try (Stream<Row> stream = sheet.openStream()) {
            for (Iterator<Row> next = stream.iterator(); rows.size() < maxRows && next.hasNext(); ) {
                List<String> cells = new ArrayList<>();
                BitSet storedNumbers = new BitSet();
                int number = 0;
                for (Cell cell : next.next()) {
                    String text = cell == null ? "" : cellText.of(cell);
                    if (!text.isEmpty()) {
                        cells.addAll(Collections.nCopies(cell.getColumnIndex() - cells.size(), ""));
                        storedNumbers.set(cells.size(), cellText.isNumber(cell));
                        cells.add(text);
                        number = cell.getAddress().getRow() + 1;
                    }
                }
                if (!cells.isEmpty()) {
                    Place place = new Place(source, number);
                    rows.add(new SheetRow(place, cells, storedNumbers));
                    count += cells.size();
                    TableSheet.requireWithinLimit(count, place);
                }
            }
        }
        return rows;
    }
}

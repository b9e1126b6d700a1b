package io.betapoint.commands.export;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** A table as an .xlsx workbook. Each cell states its type, so that no spreadsheet takes a text for a formula. */
public final class WorkbookExport {
    /** The rows that fit on a sheet below its headings. A longer table continues on further sheets. */
    private static final int SHEET_ROWS = Worksheet.MAX_ROWS - 1;

    private WorkbookExport() {}

    public static byte[] of(ResultTable table) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "Betapoint", null)) {
            Worksheet sheet = newSheet(workbook, "Results", table);
            for (int row = 0; row < table.rows().size(); row++) {
                if (row > 0 && row % SHEET_ROWS == 0) {
                    sheet = newSheet(workbook, "Results " + (1 + row / SHEET_ROWS), table);
                }
                write(sheet, 1 + row % SHEET_ROWS, table.rows().get(row));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static Worksheet newSheet(Workbook workbook, String name, ResultTable table) {
        Worksheet sheet = workbook.newWorksheet(name);
        write(sheet, 0, table.headings());
        sheet.range(0, 0, 0, table.headings().size() - 1).style().bold().set();
        sheet.freezePane(0, 1);
        return sheet;
    }

    private static void write(Worksheet sheet, int row, List<?> cells) {
        for (int column = 0; column < cells.size(); column++) {
            if (cells.get(column) instanceof Number number) {
                sheet.value(row, column, number);
            } else if (cells.get(column) instanceof String text && !text.isEmpty()) {
                sheet.value(row, column, text);
            }
        }
    }
}

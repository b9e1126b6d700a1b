package io.betapoint.commands.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;

class WorkbookExportTest {
    private static Row writeAndRead(Object... cells) throws IOException {
        byte[] bytes = WorkbookExport.of(new ResultTable(List.of("heading"), List.of(List.of(cells))));
        try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(bytes))) {
            List<Row> rows = workbook.getFirstSheet().read();
            assertThat(rows.get(0).getCellText(0)).isEqualTo("heading");
            return rows.get(1);
        }
    }

    @Test
    void textStaysText() throws IOException {
        Object[] texts = {"=1+1", "-2", "1e5", "@SUM(A1)", "1/2", "<a & \"β\">"};
        List<Cell> cells = writeAndRead(texts).stream().toList();
        assertThat(cells).extracting(Cell::getType).containsOnly(CellType.STRING);
        assertThat(cells).extracting(Cell::getValue).containsExactly(texts);
    }

    @Test
    void numbersKeepEveryDigitAndAMissingOneLeavesItsCellEmpty() throws IOException {
        Row row = writeAndRead(1.2345678901234567e-300, "", 400_000L);
        assertThat(row.getCell(0).asNumber().doubleValue()).isEqualTo(1.2345678901234567e-300);
        assertThat(row.hasCell(1)).isFalse();
        assertThat(row.getCell(2).asNumber().longValueExact()).isEqualTo(400_000L);
    }
}

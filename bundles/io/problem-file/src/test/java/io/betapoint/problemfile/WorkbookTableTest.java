package io.betapoint.problemfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Limits;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The workbooks were saved by LibreOffice 7.4. formats.xlsx has a sheet of notes, a hidden sheet, and a table with
 * titles, formulas, number formats and numbers stored as text. faults.xlsx has one fault on each sheet.
 */
class WorkbookTableTest extends Reading {
    /** The offset of the unpacked size in a header of a ZIP file's central directory. */
    private static final int SIZE_OFFSET = 24;

    private static final int CHECKSUM_OFFSET = 16;

    @BeforeEach
    void copyWorkbooks() throws IOException {
        for (String name : List.of("formats.xlsx", "faults.xlsx", "old.xls", "encrypted.xlsx", "other.ods")) {
            try (InputStream in = getClass().getResourceAsStream("/workbooks/" + name)) {
                Files.copy(in, folder.resolve(name));
            }
        }
    }

    private Problem variables(String table) {
        return read("variable_tables: [" + table + "]¶limit_state: 1", "name,value¶a,1");
    }

    private void assertRefused(String table, String... parts) {
        assertThatThrownBy(() -> variables(table))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(parts);
    }

    @Test
    void cellsGiveTheirStoredValuesWhateverTheirFormats() {
        assertThat(plain(variables("formats.xlsx").variables())).isEqualTo(yaml("""
                R: {distribution: normal, mean: 1400.5, std: 28.01}
                S: {distribution: lognormal, mean: 1.234, cov: 7%}
                T: {distribution: normal, mean: 2.5, std: 0.25}
                U: {distribution: gumbel, mean: -1.5e-30, std: 0.333333333333333}
                V: {distribution: gumbel, mean: 1000000, cov: 12.5%}
                """));
    }

    @Test
    void aDeclaredDecimalMarkHoldsForTextAlone() {
        assertThat(plain(variables("{table: faults.xlsx, sheet: Ambiguous, decimal: comma}")
                        .variables()))
                .isEqualTo(yaml("R: {distribution: normal, mean: 1.234, std: 0.5}"));
    }

    @Test
    void aHiddenSheetIsReadWhenItIsNamed() {
        assertThat(plain(variables("{table: formats.xlsx, sheet: old}").variables()))
                .isEqualTo(yaml("R: {distribution: normal, mean: 1, std: 1}"));
    }

    @Test
    void aValueKeepsItsSheetAndCellForLaterErrors() {
        Place place = variables("formats.xlsx")
                .variables()
                .get("R")
                .mapping("R")
                .get("std")
                .place();
        assertThat(place).hasToString(folder.resolve("formats.xlsx") + "[Variables]!E6");
        assertThat(place.file()).isEqualTo(folder.resolve("formats.xlsx").toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Date      | [Date]!C2: '2024-05-01' is a date
            Time      | [Time]!D2: '1899-12-31' is a date
            Error     | [Error]!C2: '#DIV/0!' is the spreadsheet's mark of an error
            Ambiguous | [Ambiguous]!C2: '1,234' is ambiguous
            Missing   | [Missing]!A2: this row has nothing under 'name'
            Stray     | [Stray]!AB2: '7' in column AB has no heading
            Misspelt  | [Misspelt]!E1: unknown column 'covv'
            Pasted    | [Pasted]:1: the table has no header
            Empty     | [Empty]:1: the table is empty
            Dates     | p.yaml:1: the workbook has no sheet 'Dates'; it has 'Date', 'Time'
            """)
    void anErrorNamesItsSheetAndCell(String sheet, String message) {
        assertRefused("{table: faults.xlsx, sheet: " + sheet + "}", message);
    }

    @Test
    void anAsymmetricMatrixNamesBothCells() {
        assertThatThrownBy(() -> read("correlation: {table: faults.xlsx, sheet: Skew}", ""))
                .hasMessageContainingAll("[Skew]!B3: the matrix is not symmetric", "[Skew]!C2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            faults.xlsx                           | could be on any of the sheets 'Date', 'Time'
            old.xls                               | old.xls: this is a workbook in the old .xls format
            encrypted.xlsx                        | encrypted.xlsx: this workbook is encrypted
            other.ods                             | other.ods: this is an OpenDocument file
            {table: t.csv, sheet: Loads}          | p.yaml:1: t.csv is text, and has no sheets
            {table: formats.xlsx, encoding: UTF8} | a workbook states its own encoding
            """)
    void whatCannotBeReadIsRefusedByName(String table, String message) {
        assertRefused(table, message);
    }

    @Test
    void aFormulaThatWasNeverCalculatedIsNotTakenForZero() throws IOException {
        rewrite(xml -> xml.replace("<v>28.01</v>", ""));
        assertRefused("new.xlsx", "[Variables]!E6: '=D6/50' is a spreadsheet's formula without its value");
        rewrite(xml -> xml.replace("<v>28.01</v>", "<v>0</v>").replace("<calcPr ", "<calcPr fullCalcOnLoad=\"1\" "));
        assertRefused("new.xlsx", "[Variables]!E6: '=D6/50' is a spreadsheet's formula without its value");
    }

    @Test
    void excelsSeventeenDigitsAndEscapesAreRead() throws IOException {
        rewrite(xml ->
                xml.replace("<v>1.234</v>", "<v>1.2339999999999999857</v>").replace(">T</t>", ">_x0054__x000D_</t>"));
        assertThat(variables("new.xlsx")
                        .variables()
                        .get("S")
                        .mapping("S")
                        .get("mean")
                        .text("mean"))
                .isEqualTo("1.234");
        assertThat(plain(variables("new.xlsx").variables()))
                .isEqualTo(plain(variables("formats.xlsx").variables()));
    }

    @Test
    void aDamagedWorkbookIsRefused() throws IOException {
        byte[] whole = Files.readAllBytes(folder.resolve("formats.xlsx"));
        Files.write(folder.resolve("new.xlsx"), Arrays.copyOf(whole, whole.length / 2));
        assertRefused("new.xlsx", "new.xlsx: the workbook cannot be read");
        rewrite(xml -> xml.replace("</row>", "</wor>"));
        assertRefused("new.xlsx", "new.xlsx: the workbook cannot be read");
        changeDirectory(CHECKSUM_OFFSET, 1);
        assertRefused("new.xlsx", "does not have its recorded size and checksum");
    }

    @Test
    void theUnpackedSizeIsLimitedWhetherOrNotItIsDeclaredTruly() throws IOException {
        changeDirectory(SIZE_OFFSET, Limits.WORKBOOK_BYTES);
        assertRefused("new.xlsx", "unpacks to a size past the limit of 268,435,456 bytes");
        changeDirectory(SIZE_OFFSET, 10);
        assertRefused("new.xlsx", "does not have its recorded size and checksum");
    }

    /** Writes new.xlsx as formats.xlsx with each part edited. */
    private void rewrite(UnaryOperator<String> edit) throws IOException {
        try (ZipInputStream in = new ZipInputStream(Files.newInputStream(folder.resolve("formats.xlsx")));
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(folder.resolve("new.xlsx")))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(edit.apply(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                        .getBytes(StandardCharsets.UTF_8));
            }
        }
    }

    /** Writes new.xlsx as formats.xlsx with one field of its last entry changed in the central directory. */
    private void changeDirectory(int offset, int value) throws IOException {
        Path source = folder.resolve("formats.xlsx");
        byte[] bytes = Files.readAllBytes(source);
        int header = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(header + offset, value);
        Files.write(folder.resolve("new.xlsx"), bytes);
    }
}

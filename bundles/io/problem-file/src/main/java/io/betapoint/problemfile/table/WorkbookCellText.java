package io.betapoint.problemfile.table;

import io.betapoint.problemfile.text.InputText;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;

/**
 * Writes the cells of a workbook as a CSV file would hold them, but with every digit. A number keeps the percent sign
 * that it is shown with, and a date becomes text, so that its serial number is never taken for a value.
 */
final class WorkbookCellText {
    /** Matches the parts of a number format that are shown as they are, or that set a colour or a locale. */
    private static final Pattern FORMAT_LITERAL = Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^\\]]*+]");

    private static final Pattern DATE_CODE = Pattern.compile("(?i)[dmyhs]");
    private static final Pattern LITERAL_PERCENT = Pattern.compile("\" ?%\"|\\\\%");

    /** Matches the form in which a workbook stores a character that XML cannot hold, such as _x000D_. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    /** Numbers with more decimal places than this, or more trailing zeros, are written with an exponent. */
    private static final int MAX_PLAIN_SCALE = 20;

    private final boolean awaitsCalculation;
    private final Map<Integer, Display> displays = new HashMap<>();

    /** How a number format shows a number. */
    private enum Display {
        NUMBER,
        /** The stored 0.08 is shown as 8%. */
        FRACTION_AS_PERCENT,
        /** The stored 8 is shown as 8%, by a percent sign in quotes. */
        PERCENT_SIGN_ADDED,
        DATE
    }

    WorkbookCellText(boolean awaitsCalculation) {
        this.awaitsCalculation = awaitsCalculation;
    }

    boolean isNumber(Cell cell) {
        return cell.getValue() instanceof BigDecimal && !lacksResult(cell) && display(cell) != Display.DATE;
    }

    String of(Cell cell) {
        if (lacksResult(cell)) {
            return "=" + cell.getFormula();
        }
        if (!(cell.getValue() instanceof BigDecimal stored)) {
            String text = ESCAPE.matcher(cell.getText())
                    .replaceAll(escape ->
                            Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))));
            return InputText.normalizeWhitespace(text).strip();
        }
        // Go through a double, because Excel stores 1.1 as 1.1000000000000001.
        BigDecimal number = BigDecimal.valueOf(stored.doubleValue());
        return switch (display(cell)) {
            case NUMBER -> plain(number);
            case FRACTION_AS_PERCENT -> plain(number.scaleByPowerOfTen(2)) + "%";
            case PERCENT_SIGN_ADDED -> plain(number) + "%";
            case DATE -> date(cell);
        };
    }

    /**
     * Returns whether a formula has never been calculated. Libraries that write workbooks store either no result or a
     * zero in its place.
     */
    private boolean lacksResult(Cell cell) {
        if (cell.getFormula() == null) {
            return false;
        }
        return cell.getRawValue() == null
                || (awaitsCalculation && cell.getRawValue().matches("0?"));
    }

    private static String plain(BigDecimal number) {
        BigDecimal digits = number.stripTrailingZeros();
        return Math.abs(digits.scale()) > MAX_PLAIN_SCALE ? digits.toString() : digits.toPlainString();
    }

    private static String date(Cell cell) {
        try {
            return cell.asDate().toLocalDate().toString();
        } catch (DateTimeException e) {
            // A spreadsheet shows these marks for a number that no date has.
            return "########";
        }
    }

    private Display display(Cell cell) {
        Integer id = cell.getDataFormatId();
        return id == null ? Display.NUMBER : displays.computeIfAbsent(id, key -> display(id, cell));
    }

    private static Display display(int id, Cell cell) {
        String format = cell.getDataFormatString();
        if (format == null) {
            // ECMA-376, part 1, 18.8.30 gives these numbers to the dates of East Asian and Thai locales.
            boolean date = (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
            return date ? Display.DATE : Display.NUMBER;
        }
        String codes = FORMAT_LITERAL.matcher(format).replaceAll("");
        if (codes.contains("%")) {
            return Display.FRACTION_AS_PERCENT;
        }
        if (LITERAL_PERCENT.matcher(format).find()) {
            return Display.PERCENT_SIGN_ADDED;
        }
        return DATE_CODE.matcher(codes).find() ? Display.DATE : Display.NUMBER;
    }
}

package io.betapoint.problemfile.table;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import io.betapoint.api.Spelling;
import io.betapoint.problemfile.text.InputText;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses the numbers of one table, with a decimal point or a decimal comma. All cells must be {@linkplain #observe
 * observed} before any is read, because only the other cells can show what {@code 1,234} means.
 */
public final class CellNumberParser {
    private static final Pattern NUMERAL =
            Pattern.compile("'?([-+]?) ?(?=[.,]?\\d)([\\d.,' ]{1,400}?)([eE][-+]?\\d++)? ?(%?)");
    private static final Pattern WITH_POINT =
            Pattern.compile("(\\d*+|[1-9]\\d{0,2}((,\\d{2,3})*,\\d{3}|([ ']\\d{3})+))(\\.\\d*+)?");
    private static final Pattern WITH_COMMA =
            Pattern.compile("(\\d*+|[1-9]\\d{0,2}((\\.\\d{3})+|([ ']\\d{3})+))(,\\d++)?");
    private static final Pattern NUMBER_IN_FORMULA = Pattern.compile("(?<![\\p{L}\\d_.,])\\d++(?:[.,]\\d++){1,20}+");
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#[\\p{Lu}\u00a1\u00bf][\\p{Lu}/0]*+[!?]|#N/?[AVDB]|#{3,}+|Err:\\d++");
    private static final Pattern DATE = Pattern.compile("\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{2,4}|\\d{1,2}/\\d{1,2}/\\d{1,2}"
            + "|(?i)\\d{1,2}(-|\\. ?)(jan|feb|m[a\u00e4]r|apr|ma[yi]|ju[nl]|aug|sep|o[ck]t|nov|de[cz]).*");
    private static final Pattern RANGE = Pattern.compile("[\\d.,]++ ?- ?[\\d.,]++ ?%?");
    private static final Pattern BRACKETED = Pattern.compile("\\([\\d.,' ]++%?\\)%?");
    private static final Pattern WITH_UNIT =
            Pattern.compile("[-+]?[\\d.,]++ ?(?![eE][-+]?\\d)[\\p{L}\u00b0][^*+()-]*+");
    private static final Set<String> BLANKS = Set.of("", "-", "--", "---", "n.a.");

    private final TableFile file;
    private final boolean commaSeparated;
    private @Nullable DecimalMarkSource markSource;
    private boolean hasThousandsSeparators;

    public CellNumberParser(TableSheet sheet) {
        file = sheet.file();
        commaSeparated = sheet.commaSeparated();
    }

    static boolean isSpreadsheetError(String cell) {
        return SPREADSHEET_ERROR.matcher(cell).matches();
    }

    /** Returns whether a cell is empty or holds a placeholder such as a dash. */
    public static boolean isBlank(String cell) {
        return cell.length() <= 4 && BLANKS.contains(InputText.normalizeMinus(cell));
    }

    public static boolean isNumber(String cell) {
        return Numeral.of(cell, false) != null;
    }

    /**
     * Records the decimal mark that a cell shows, and refuses one that contradicts an earlier cell or the declaration.
     *
     * @param ratio whether the cell holds a ratio, which is too small to have a thousands separator
     */
    public void observe(SheetRow row, int column, boolean ratio) {
        if (!row.isStoredNumber(column)) {
            observe(row.cell(column), ratio, row, column);
        }
    }

    /** Observes a text that is all or part of a cell. */
    void observe(String cell, boolean ratio, SheetRow row, int column) {
        Numeral numeral = cell.indexOf('.') < 0 && cell.indexOf(',') < 0 ? null : Numeral.of(cell, ratio);
        if (numeral == null || numeral.point() == numeral.comma()) {
            return;
        }
        char mark = numeral.point() ? '.' : ',';
        DecimalMarkSource first = markSource;
        if (file.decimal().orElse(mark) != mark) {
            throw row.error(
                    column,
                    Spelling.quote(cell) + " goes with a decimal " + markName(mark)
                            + ", but the table is declared with a " + markName(otherMark(mark)) + "; change one");
        } else if (first == null) {
            markSource = new DecimalMarkSource(mark, cell, row.place().line());
        } else if (first.mark() != mark) {
            throw row.error(
                    column,
                    Spelling.quote(cell) + " goes with a decimal " + markName(mark) + ", but "
                            + Spelling.quote(first.cell()) + " on line " + first.line() + " with a decimal "
                            + markName(first.mark()) + "; use one in the whole table");
        }
        hasThousandsSeparators |= cell.indexOf(otherMark(mark)) >= 0;
    }

    /** Returns a cell in a problem file's syntax: a plain number, which keeps any percent sign, or a formula. */
    public String read(SheetRow row, int column, boolean ratio) {
        return row.isStoredNumber(column) ? row.cell(column) : read(row.cell(column), ratio, row.place(column));
    }

    /** Reads a text that is all or part of a cell. */
    String read(String cell, boolean ratio, Place place) {
        Numeral numeral = Numeral.of(cell, ratio);
        if (numeral == null) {
            return formula(InputText.normalizeMinus(cell), place);
        }
        char mark = numeral.isAmbiguous() ? resolveDecimalMark(numeral, place) : numeral.point() ? '.' : ',';
        String plain = numeral.plain(mark);
        // Keep the cell's own text where it is the same, since a copy of each would add up in a large table.
        return plain.equals(cell) ? cell : plain;
    }

    private Optional<Character> decimal() {
        return file.decimal().or(() -> Optional.ofNullable(markSource).map(DecimalMarkSource::mark));
    }

    /**
     * Returns the decimal mark for a number such as 1,234. Its mark is taken for a thousands separator only if another
     * cell has one or the decimal mark is declared. A case that remains ambiguous is refused.
     */
    private char resolveDecimalMark(Numeral numeral, Place place) {
        char mark = numeral.digits().indexOf('.') >= 0 ? '.' : ',';
        char decimal = decimal().orElse(commaSeparated ? '.' : ' ');
        if (decimal == mark || hasThousandsSeparators || file.decimal().isPresent()) {
            return decimal;
        }
        throw new BadInputException(
                place,
                Spelling.quote(numeral.digits()) + " is ambiguous: its " + markName(mark)
                        + " may be a decimal mark (" + numeral.plain(mark) + ") or separate thousands ("
                        + numeral.plain(otherMark(mark))
                        + "); save it without thousands separators, or name the table as"
                        + " {table: " + file.path().getFileName() + ", decimal: point} or with decimal: comma");
    }

    /**
     * Returns a cell as a formula. It refuses dates, ranges and the like, which the formula language would evaluate as
     * arithmetic or reject with a misleading error.
     */
    private String formula(String cell, Place place) {
        String fault = null;
        if (isSpreadsheetError(cell)) {
            fault = "is the spreadsheet's mark of an error or of a narrow column; mend the cell and save again";
        } else if (cell.startsWith("=")) {
            fault = "is a spreadsheet's formula without its value; open the file in a spreadsheet, let that calculate,"
                    + " and save the values";
        } else if (DATE.matcher(cell).matches()) {
            fault = "is a date, which the spreadsheet may have made of a number; format the cell as one and retype it";
        } else if (RANGE.matcher(cell).matches()) {
            fault = "may be a range, a date or a difference; write one number";
        } else if (BRACKETED.matcher(cell).matches()) {
            fault = "may be negative, as accountants write it; use a minus sign, or no brackets";
        } else if (WITH_UNIT.matcher(cell).matches()) {
            fault = "has text after the number; put a unit in the heading, as in x [mm], or write * for a product";
        } else if (decimal().orElse('.') == ',' && cell.indexOf('(') >= 0 && hasCommaBetweenDigits(cell)) {
            fault = "has a comma that may be a decimal mark or end an argument; write a point, or a space after it";
        }
        if (fault != null) {
            throw new BadInputException(place, Spelling.quote(cell) + " " + fault);
        }
        return decimal().orElse('.') == '.'
                ? cell
                : NUMBER_IN_FORMULA.matcher(cell).replaceAll(n -> inFormula(n.group(), place));
    }

    private static boolean hasCommaBetweenDigits(String cell) {
        return NUMBER_IN_FORMULA
                .matcher(cell)
                .results()
                .anyMatch(number -> number.group().contains(","));
    }

    /**
     * Converts a number inside a formula. A formula is typed by hand, so its 1.234 may have a decimal point even in a
     * table with decimal commas, and is refused.
     */
    private String inFormula(String digits, Place place) {
        Numeral numeral = Numeral.of(digits, false);
        if (numeral != null && numeral.isAmbiguous() && digits.contains(".")) {
            throw new BadInputException(
                    place,
                    Spelling.quote(digits) + " is ambiguous in a table with decimal commas; write "
                            + digits.replace('.', ',') + " or " + digits.replace(".", ""));
        }
        return numeral == null ? digits : numeral.plain(numeral.comma() ? ',' : '.');
    }

    private static char otherMark(char mark) {
        return mark == '.' ? ',' : '.';
    }

    private static String markName(char mark) {
        return mark == '.' ? "point" : "comma";
    }

    /** The first cell that showed the decimal mark. */
    private record DecimalMarkSource(char mark, String cell, int line) {}

    /**
     * A number as it is written. The two flags say whether it is valid with a decimal point and with a decimal comma.
     */
    private record Numeral(String sign, String digits, String suffix, boolean point, boolean comma) {
        /**
         * Parses the common case of digits with at most one mark. The regular expressions would double the time to read
         * a table.
         */
        private static @Nullable Numeral simple(String cell) {
            int start = cell.startsWith("-") ? 1 : 0;
            int mark = -1;
            for (int k = start; k < cell.length(); k++) {
                char c = cell.charAt(k);
                if ((c == '.' || c == ',') && mark < 0 && k > start && k + 1 < cell.length()) {
                    mark = k;
                } else if (c < '0' || c > '9') {
                    return null;
                }
            }
            if (start == cell.length()) {
                return null;
            }
            boolean either = mark < 0 || (cell.length() - mark == 4 && mark - start <= 3 && cell.charAt(start) != '0');
            return new Numeral(
                    cell.substring(0, start),
                    cell.substring(start),
                    "",
                    either || cell.charAt(mark) == '.',
                    either || cell.charAt(mark) == ',');
        }

        static @Nullable Numeral of(String cell, boolean ratio) {
            Numeral simple = simple(cell);
            if (simple != null && !(ratio && simple.isAmbiguous())) {
                return simple;
            }
            Matcher parts = NUMERAL.matcher(InputText.normalizeMinus(cell).replace('\u2019', '\''));
            if (!parts.matches()) {
                return null;
            }
            String digits = parts.group(2);
            String suffix = Objects.requireNonNullElse(parts.group(3), "") + parts.group(4);
            boolean point = WITH_POINT.matcher(digits).matches();
            boolean comma = WITH_COMMA.matcher(digits).matches();
            if (point && comma && (ratio || !suffix.isEmpty())) {
                point = digits.indexOf(',') < 0;
                comma = digits.indexOf('.') < 0;
            }
            return point || comma ? new Numeral(parts.group(1), digits, suffix, point, comma) : null;
        }

        boolean isAmbiguous() {
            return point && comma && (digits.indexOf('.') >= 0 || digits.indexOf(',') >= 0);
        }

        String plain(char decimal) {
            StringBuilder text = new StringBuilder(sign);
            for (int k = 0; k < digits.length(); k++) {
                char c = digits.charAt(k);
                if (c == decimal || Character.isDigit(c)) {
                    text.append(c == decimal ? '.' : c);
                }
            }
            return text.append(suffix).toString();
        }
    }
}
